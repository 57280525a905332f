#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/error.hpp"

using namespace oddcore;
using namespace oddcore::test;

namespace {

Engine& km_model_with(const std::string& lines) {
    static const InputLog no_input{"", true};
    const Machine& machine = machine_named("km");
    Engine& model = model_of(machine);
    model.load(km_image(lines), configured(machine, {"memory.data=16"}), no_input);
    return model;
}

} // namespace

TEST_CASE("km: the model goes on from registers and memory that were written") {
    Engine& model = km_model_with("NOP | HALT | JL @less | HALT | @less: | LOAD A, B | HALT");
    model.advance({1}, nullptr);
    model.write_memory(1, 12, Bytes{1, 2, 0, 0});
    for (const auto& [name, value] : std::map<std::string, std::int64_t>{{"b", 12},
                                                                         {"c", -1},
                                                                         {"d", UINT32_MAX},
                                                                         {"s", INT32_MIN},
                                                                         {"sp", 8},
                                                                         {"ip", 2},
                                                                         {"flags", 2}}) {
        model.write_register(name, value);
    }
    CHECK(model.advance({100}, nullptr) == Pause::halt);
    CHECK(model.state().dump() ==
          R"({"a":513,"b":12,"c":-1,"d":-1,"s":-2147483648,"sp":8,"ip":11,"flags":2})");
    Bytes part(2);
    model.read_memory(1, 12, part);
    CHECK(part == Bytes{1, 2});
}

TEST_CASE("km: the model refuses what it cannot hold, and stays as it was") {
    using Catch::Contains;
    Engine& model = km_model_with("HALT");
    const std::string before = model.state().dump();
    CHECK_THROWS_WITH(model.write_register("none", 1), Contains("no register 'none'"));
    CHECK_THROWS_WITH(model.write_register("a", 1ULL << 32U), Contains("holds 32 bits"));
    CHECK_THROWS_AS(model.write_register("a", std::int64_t{INT32_MIN} - 1), Error);
    CHECK_THROWS_AS(model.write_register("ip", UINT64_MAX), Error);
    CHECK_THROWS_AS(model.write_register("flags", 3), Error);
    CHECK_THROWS_WITH(model.write_memory(1, 15, Bytes{1, 2}), Contains("'data' has 16 bytes"));
    CHECK_THROWS_AS(model.write_memory(1, UINT64_MAX, Bytes{1, 2}), Error);
    CHECK(model.state().dump() == before);
    CHECK(model.memory(1) == Bytes(16));

    SavedState lying = model.save();
    lying.numbers.at("flags") = {3};
    CHECK_THROWS_WITH(model.restore(lying), Contains("'flags'"));
}

TEST_CASE("km: a fault right after a restore still names the step before it") {
    Engine& model = km_model_with("MOV A, -1 | JMP A");
    model.advance({2}, nullptr);
    const SavedState saved = model.save();
    km_model_with("MOV A, -1 | JMP A").restore(saved);
    CHECK(model.advance({1}, nullptr) == Pause::fault);
    CHECK(model.progress().fault.value_or(Fault()).came_from == 6);
}
