#pragma once

#include "oddcore/toolchain/circuit.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <string>

namespace oddcore {

/// Has every pin that is asked for. Those that a core lacks are spare ones, which start at 0 and
/// lead nowhere. So the code for a machine's ports serves a core that has only some of them.
class PinBoard final : public Circuit {
public:
    /// Gives a pin of the core, or null.
    using Finder = std::function<void*(const char* name)>;

    explicit PinBoard(Finder find = [](const char*) { return nullptr; }) : find_(std::move(find)) {}

    bool has(const char* name) const { return find_(name) != nullptr; }
    std::uint64_t& spare(std::string_view name) { return spares_[std::string(name)]; }

    void* pin(const char* name) override {
        void* real = find_(name);
        return real != nullptr ? real : &spare(name);
    }
    void evaluate() override {}
    void open_wave(const char* /*file*/) override {}
    void dump_wave(unsigned long long /*time*/) override {}
    void close_wave() override {}

private:
    Finder find_;
    std::map<std::string, std::uint64_t> spares_;
};

} // namespace oddcore
