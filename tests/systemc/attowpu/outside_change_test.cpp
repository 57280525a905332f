#include "both_paths.hpp"
#include "helpers/catch.hpp"
#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/systemc/attowpu/model.hpp"

using namespace oddcore;
using namespace oddcore::attowpu;
using namespace oddcore::test;

namespace {

constexpr Budget until_idle{1'000'000, unlimited, true};

/// A loaded model, on each of its paths in turn.
struct Operated {
    explicit Operated(const RawCode& code, Engine& engine = model_of(machine_named("attowpu")))
        : model(engine) {
        const char* path = GENERATE("model.fast=true", "model.fast=false");
        model.load(code.image(), small_attowpu({path}), input);
    }

    std::uint32_t leds() const { return model.state()["leds"][0]; }

    Engine& model;
    InputLog input;
};

/// Turns the unit's output on once, and copies it to the LEDs for ever.
RawCode showing(unsigned unit, unsigned code) {
    RawCode program;
    program.data(UINT32_MAX).command(unit, code);
    const std::uint32_t loop = program.here();
    return program.command(leds_unit, 0).jump(loop);
}

/// Any command has it drive 55H a hundred attocycles later.
class Forgetful : public Unit {
public:
    explicit Forgetful(const sc_core::sc_module_name& name) : Unit(name) {}
    void reset(const Config& /*config*/) override {}

private:
    void execute(const Command& command, Retire& /*record*/) override {
        wake_in(command.attocycle + 100);
    }
    void wake(const Command& /*now*/, Retire& /*record*/) override { drive(0x55); }
};

class Saveable : public Forgetful {
public:
    using Forgetful::Forgetful;
    void archive(Archive& /*archive*/) override {}
};

} // namespace

TEST_CASE("attowpu: a write to any memory reaches the unit's output, and ends an idle loop") {
    const auto [memory, unit, code, shown] =
        GENERATE(table<MemoryIndex, UnitAddress, std::uint8_t, std::uint32_t>(
            {{a_memory, memory_a_unit, code_of("M_OD"), 0x41424344},
             {b_memory, memory_b_unit, code_of("M_OD"), 0x41424344},
             {register_memory, registers_unit, code_of("RG_OD"), 0x41424344},
             {queue_memory, queue_unit, code_of("SQ_OD"), 0x41424344},
             {text_memory, text_unit, code_of("TX_OD"), 0xFFFFFF41},
             {lcd_memory, lcd_unit, code_of("LCD_DO"), 0xFF414243}}));
    const Operated machine(showing(unit, code));
    Engine& model = machine.model;
    REQUIRE(model.advance(until_idle, nullptr) == Pause::idle);
    model.write_memory(memory, 1, as_bytes("BCDE"));
    model.write_memory(memory, 0, as_bytes("A"));
    model.carry_on();
    CHECK(model.advance(until_idle, nullptr) == Pause::idle);
    CHECK(machine.leds() == shown);

    Bytes part(5, 0xFF);
    model.read_memory(memory, 2, part);
    CHECK(part == Bytes{'C', 'D', 'E', 0, 0});
    const std::size_t size = model.memory(memory).size();
    CHECK_THROWS_WITH(model.write_memory(memory, size - 1, as_bytes("AB")),
                      Catch::Contains("would not fit"));
    CHECK(model.memory(memory).back() == 0);
}

TEST_CASE("attowpu: a restore brings back attocode that was changed and has run since") {
    const Operated machine(RawCode().data(2).command(leds_unit, 0).jump(0));
    Engine& model = machine.model;
    model.advance({1000}, nullptr);
    const SavedState saved = model.save();
    model.write_memory(attocode_memory, 0, RawCode().data(7).bytes);
    model.advance({1000}, nullptr);
    CHECK(machine.leds() == 7);
    model.restore(saved);
    model.advance({1000}, nullptr);
    CHECK(machine.leds() == 2);
}

TEST_CASE("attowpu: aPC and the LEDs can be set") {
    const Operated machine(RawCode().jump(0).halt());
    Engine& model = machine.model;
    model.advance({100}, nullptr);
    CHECK_THROWS_WITH(model.write_register("apc", 1U << 24U), Catch::Contains("24 bits"));
    CHECK_THROWS_WITH(model.write_register("leds4", 0), Catch::Contains("leds0 to leds3"));
    model.write_register("leds2", 9);
    model.write_register("apc", 17);
    CHECK(model.advance({100}, nullptr) == Pause::halt);
    CHECK(model.progress().steps == 101);
    CHECK(model.state()["leds"][2] == 9);
    CHECK_THROWS_WITH(model.carry_on(), Catch::Contains("cannot go on"));
}

TEST_CASE("attowpu: keys and switches can be worked during a run") {
    const auto [control, value, code, shown] =
        GENERATE(table<std::string_view, std::uint64_t, std::uint8_t, std::uint32_t>(
            {{keys_control, keys_held("D"), code_of("IN_RK"), 3},
             {switch_controls[2], 0xC0FFEE, code_of("IN_R2"), 0xC0FFEE}}));
    // The LEDs show what the pass before has read, so the first pass after it changes nothing.
    RawCode program;
    program.data(UINT32_MAX).command(leds_unit, 0).command(input_unit, code).jump(0);
    const Operated machine(program);
    Engine& model = machine.model;
    REQUIRE(model.advance(until_idle, nullptr) == Pause::idle);
    model.operate(control, value);
    model.carry_on();
    CHECK(model.advance(until_idle, nullptr) == Pause::idle);
    CHECK(machine.leds() == shown);
    CHECK_THROWS_WITH(model.operate("lever", 1), Catch::Contains("no control 'lever'"));
}

TEST_CASE("attowpu: a change from outside starts the idle proof afresh") {
    const Operated machine(RawCode().jump(0));
    Engine& model = machine.model;
    // Left alone, the second jump would complete the proof.
    model.advance({20, unlimited, true}, nullptr);
    // clang-format off
    switch (GENERATE(0, 1, 2)) {
    case 0:  model.write_memory(a_memory, 0, as_bytes("A")); break;
    case 1:  model.write_register("leds0", 1); break;
    default: model.operate(keys_control, 1);
    }
    // clang-format on
    CHECK(model.advance(until_idle, nullptr) == Pause::idle);
    CHECK(model.progress().steps == 3 * 17);
}

TEST_CASE("attowpu: a run that is saved while it watches goes idle as if unbroken") {
    const Operated machine(showing(temp_unit, code_of("TMP_OD")));
    Engine& model = machine.model;
    // The first pass sets the LEDs, its jump is noted, and the second pass's jump matches it.
    constexpr std::uint64_t idle_at = 49 + 2 * 34;
    model.advance({idle_at - 10, unlimited, false, true}, nullptr);
    const SavedState saved = model.save();
    CHECK(model.advance({1000, unlimited, false, true}, nullptr) == Pause::budget);
    model.restore(saved);
    CHECK(model.advance(until_idle, nullptr) == Pause::idle);
    CHECK(model.progress().steps == idle_at);
}

TEST_CASE("attowpu: a proof that starts late knows that SmallQueue is running") {
    RawCode code;
    code.data(5000).command(queue_unit, code_of("SQ_CD")).command(queue_unit, code_of("SQ_R"));
    const Operated machine(code.jump(code.here()));
    machine.model.advance({200}, nullptr);
    CHECK(machine.model.advance(until_idle, nullptr) == Pause::idle);
    CHECK(machine.model.progress().steps > 5000);
}

TEST_CASE("attowpu: a saved state with an impossible value is refused") {
    const auto [name, value] = GENERATE(table<std::string, std::uint64_t>({
        {"core.apc", 1U << 24U},
        {"idle.patience", 0},
        {"unit.attocode.address", 1U << 24U},
        {"unit.input.script.events_done", 1},
        {"unit.lcd.address", 128 * 128},
        {"unit.memory_a.cell_bytes", 0},
        {"unit.memory_b.cell_bytes", 5},
        {"unit.queue.address", 32},
        {"unit.queue.counted_until", 101},
        {"unit.queue.running", 1}, // its step would be overdue
        {"unit.speaker.changed_at", 101},
        {"unit.text.address", 160},
        {"unit.timers.counted_until", 101},
    }));
    const Operated machine(RawCode().jump(0));
    machine.model.advance({100}, nullptr);
    SavedState saved = machine.model.save();
    saved.numbers.at(name) = {value};
    CHECK_THROWS_WITH(machine.model.restore(saved),
                      Catch::Contains(name.substr(0, name.rfind('.'))) &&
                          Catch::Contains("cannot have"));
}

TEST_CASE("attowpu: saving is refused if a user's unit does not say how") {
    Forgetful unit("forgetful");
    Model model("attowpu", {{0x80, &unit}});
    const InputLog input;
    model.load(showing(0x80, 0).image(), small_attowpu(), input);
    CHECK_THROWS_WITH(model.save(), "the unit forgetful cannot be saved or restored, since it "
                                    "does not override archive()");
}

TEST_CASE("attowpu: the output and the alarm of a user's unit are saved for it") {
    Saveable unit("saveable");
    Model model("attowpu", {{0x80, &unit}});
    const InputLog input;
    model.load(showing(0x80, 0).image(), small_attowpu(), input);
    model.advance({60}, nullptr);
    const SavedState saved = model.save();
    for (int round = 0; round < 2; ++round) {
        model.advance({80}, nullptr);
        CHECK(model.state()["leds"][0] == UINT32_MAX);
        model.advance({80}, nullptr);
        CHECK(model.state()["leds"][0] == 0x55);
        model.restore(saved);
    }
}
