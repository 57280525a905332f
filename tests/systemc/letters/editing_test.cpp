#include "helpers/catch.hpp"
#include "helpers/engines/engines.hpp"
#include "oddcore/assemblers/letters/assembler.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/error.hpp"

using namespace oddcore;
using namespace oddcore::test;

namespace {

Engine& letters_model_with(const std::string& source) {
    static const InputLog no_input{"", true};
    const Machine& machine = machine_named("letters");
    Engine& model = model_of(machine);
    model.load(letters::assemble({"p.let", source}, 1).image, configured(machine, {}), no_input);
    return model;
}

} // namespace

TEST_CASE("letters: the model goes on from registers and cells that were written") {
    Engine& model = letters_model_with("F Z MF Z OAB Z");
    model.advance({1}, nullptr);
    model.write_memory(0, 25, Bytes{17});
    for (const auto& [name, value] : std::map<std::string, std::uint64_t>{
             {"b", 25}, {"c", 1}, {"d", 2}, {"ip", 3}, {"comparison", 1}}) {
        model.write_register(name, value);
    }
    CHECK(model.advance({100}, nullptr) == Pause::halt);
    CHECK(model.state().dump() == R"({"a":"Q","b":"Y","c":"A","d":"B","ip":"J","comparison":"<"})");
    Bytes part(2);
    model.read_memory(0, 24, part);
    CHECK(part == Bytes{0, 17});
}

TEST_CASE("letters: the model takes nothing but letters, from a user or from a saved state") {
    using Catch::Contains;
    Engine& model = letters_model_with("Z");
    CHECK_THROWS_WITH(model.write_register("e", 1), Contains("no register 'e'"));
    CHECK_THROWS_WITH(model.write_register("ip", 26), Contains("holds a letter"));
    CHECK_THROWS_AS(model.write_register("comparison", 3), Error);
    CHECK_THROWS_AS(model.write_memory(0, 0, Bytes{1, 26}), Error);
    CHECK_THROWS_AS(model.write_memory(0, 25, Bytes{1, 1}), Error);
    CHECK(model.memory(0) == Bytes(26));

    const SavedState saved = model.save();
    for (const char* part : {"registers", "ip", "comparison"}) {
        SavedState lying = saved;
        lying.numbers.at(part).back() = 26;
        CHECK_THROWS_WITH(model.restore(lying), Contains(part));
    }
    SavedState lying = saved;
    lying.blocks.at("memory.cells").pages = {std::make_shared<const Bytes>(26, 26)};
    CHECK_THROWS_WITH(model.restore(lying), Contains("memory.cells"));
}
