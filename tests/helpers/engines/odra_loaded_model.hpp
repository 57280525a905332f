#pragma once

#include "oddcore/machines/registry.hpp"
#include "odra.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::test {

/// A model with a program loaded, for a test to drive by hand.
struct LoadedOdra {
    Engine& engine;
    InputLog input;

    /// `tape` is in reader 0.
    LoadedOdra(Engine& model, const std::string& source,
               const std::vector<std::string>& settings = {}, const Bytes& tape = {})
        : engine(model) {
        Image image = odra_image(source);
        image.attachments["tapes.reader0"] = tape;
        engine.load(image, configured(machine_named("odra"), settings), input);
    }
    explicit LoadedOdra(const std::string& source, const std::vector<std::string>& settings = {},
                        const Bytes& tape = {})
        : LoadedOdra(model_of(machine_named("odra")), source, settings, tape) {}

    Pause run(std::uint64_t steps = 10'000) { return engine.advance({steps}, nullptr); }
    std::uint64_t operator[](const char* key) const { return engine.state()[key]; }
};

} // namespace oddcore::test
