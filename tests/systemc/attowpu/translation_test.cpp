#include "both_paths.hpp"
#include "helpers/catch.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/random/random.hpp"

using namespace oddcore;
using namespace oddcore::attowpu;
using namespace oddcore::test;

namespace {

/// Returns the state at the end, on the fast path.
nlohmann::ordered_json on_both_paths(const RawCode& code, TwinRun twin = {}) {
    Engine& model = model_of(machine_named("attowpu"));
    for (const std::uint64_t seed : {1, 2, 0}) {
        twin.seed = seed;
        require_paths_agree(model, code, twin);
    }
    return model.state();
}

/// Adds one to TEMP, and shows it on the first row of LEDs. It leaves DATA at all ones.
void count_a_pass(RawCode& code) {
    code.data(1).command(alu_unit, code_of("ADD")).data(UINT32_MAX);
    code.command(out_unit, code_of("OUT_D")).command(temp_unit, code_of("TMP_WR"));
    code.command(leds_unit, 0).command(out_unit, code_of("STOP"));
}

/// Unlike the generator of whole programs, it loops, and leaves wires high wherever it can.
void add_tangle(RawCode& code, Random& random, std::uint32_t size) {
    const auto action = static_cast<Action>(random.below(3));
    const unsigned unit = random.between(attocode_unit, speaker_unit + 1);
    const std::size_t named = unit < speaker_unit ? unit_kinds.at(unit).commands.size() : 1;
    // clang-format off
    switch (random.below(20)) {
    case 0:  code.data(random.below(size)).select(apc_unit, code_of("APC_W")).start(); break;
    case 1:  code.jump(random.below(size)); break;
    case 2:  code.act(action, random.between(55, 63)).act(Action::invert, jump_bit.first); break;
    case 3:  code.command(apc_unit, random.pick({code_of("APC_O"), code_of("STOP")})); break;
    case 4:  code.data(random.below(size)).command(attocode_unit, code_of("AM_AD")); break;
    case 5:  code.data(random.below(700)).command(queue_unit, random.between(0xB, 0xF)); break;
    case 6:  code.data(UINT32_MAX); break;
    case 7:
    case 8:  code.act(action, data_bus.first + random.below(32)); break;
    case 9:  code.start().act(action, random.between(4, 7)).act(action, 7).finish(); break;
    case 10: code.act(action, execution_bit.first); break;
    case 11: code.command(unit, random.below(128)); break;
    default: code.finish().command(unit, random.below(named));
    }
    // clang-format on
}

} // namespace

TEST_CASE("attowpu fast path: tangled loops end in the plain stepper's state") {
    Engine& model = model_of(machine_named("attowpu"));
    for (std::uint64_t seed = 1; seed <= 500; ++seed) {
        Random random(seed, 1);
        const std::uint32_t size = random.pick({100, 400, 1500});
        RawCode code;
        while (code.here() < size) {
            add_tangle(code, random, size);
        }
        code.finish().select(apc_unit, code_of("APC_R")).start();
        const char* setting = random.pick({"units.alu=false", "units.queue=false", "clock_hz=33333",
                                           "input.events=[{at: 5000, keys: AB1}]"});
        require_paths_agree(model, code, {20'000, {setting}, seed});
    }
}

TEST_CASE("attowpu fast path: a command straight after another has the older DATA") {
    RawCode code;
    // TMP_OM is 6, and so is LED_R2 with a wire that the LEDs ignore. TEMP is 02H, and they 0AH.
    code.data(0xFF00).command(temp_unit, code_of("TMP_WM")).data(UINT32_MAX);
    code.select(temp_unit, code_of("TMP_OM")).start().act(Action::set, 4).finish();
    code.command(leds_unit, 3).halt();
    const auto leds = on_both_paths(code)["leds"];
    CHECK(leds[2] == UINT32_MAX);
    CHECK(leds[3] == 0xFF00);
}

TEST_CASE("attowpu fast path: wires that a loop only inverts carry over from pass to pass") {
    RawCode code;
    code.act(Action::invert, 47).command(text_unit, code_of("TX_WN")).jump(0);
    on_both_paths(code, {5 * code.here()});
    Bytes text(6);
    model_of(machine_named("attowpu")).read_memory(text_memory, 0, text);
    CHECK(text == Bytes{1, 0, 1, 0, 1, 0});
}

TEST_CASE("attowpu fast path: a write to attocode counts, whichever byte of a loop it hits") {
    constexpr std::uint32_t loop_bytes = 32 + 17 + 32 + 17 + 600 + 17;
    const std::uint32_t write_at = 32 + 17 + 32 + 15;
    const std::uint32_t target =
        GENERATE_COPY(0U, write_at, write_at + 1, write_at + 2, 511U, 512U, loop_bytes - 1);
    const std::uint8_t write = GENERATE(code_of("AM_WR"), code_of("AM_WN"), code_of("AM_WP"));
    RawCode code; // it writes a halt
    code.data(target).command(attocode_unit, code_of("AM_AD")).data(0xC0);
    code.command(attocode_unit, write).rest(600).jump(0);
    REQUIRE(code.here() == loop_bytes);
    // Two passes without the write have the loop translated.
    Engine& model = model_of(machine_named("attowpu"));
    const InputLog input;
    model.load(code.image(), small_attowpu(), input);
    model.write_memory(attocode_memory, write_at, RawCode().finish().bytes);
    REQUIRE(model.advance({2 * loop_bytes}, nullptr) == Pause::budget);
    model.write_memory(attocode_memory, write_at, RawCode().start().bytes);

    CHECK(model.advance({10 * loop_bytes}, nullptr) == Pause::halt);
    CHECK(model.progress().steps == (target > write_at ? 2 : 3) * loop_bytes + target + 1);
}

TEST_CASE("attowpu fast path: SmallQueue steps on time in the middle of straight code") {
    const std::uint32_t countdown = GENERATE(0, 1, 2, 16, 17, 18, 100, 396, 397, 398, 1000);
    const bool runs_first = GENERATE(false, true);
    RawCode code;
    code.data(5000).command(queue_unit, code_of("SQ_CD")).command(queue_unit, code_of("SQ_I"));
    code.data(countdown).command(queue_unit, runs_first ? code_of("SQ_R") : code_of("SQ_CD"));
    code.command(queue_unit, runs_first ? code_of("SQ_CD") : code_of("SQ_R"));
    for (std::uint32_t value = 0; value < 40; ++value) {
        code.data(value * 0x01010101).command(leds_unit, value % 4);
    }
    on_both_paths(code.halt());
}

TEST_CASE("attowpu fast path: a run through all the attocode wraps, and is idle") {
    RawCode code;
    code.bytes.resize(max_attocode_bytes - 17);
    // A command in the very last byte is no backward jump for the idle proof.
    const bool ends_with_command = GENERATE(false, true);
    code.rest(1).select(temp_unit, code_of("STOP")).put(execution_bit, ends_with_command ? 1 : 0);
    code.bytes.front() = RawCode::byte(Action::clear, execution_bit.first);
    Engine& model = model_of(machine_named("attowpu"));
    const InputLog input;
    model.load(code.image(), small_attowpu({"memory.attocode=16M"}), input);
    const Pause pause = model.advance({3 * max_attocode_bytes, unlimited, true}, nullptr);
    CHECK(pause == (ends_with_command ? Pause::budget : Pause::idle));
    CHECK(model.progress().steps == (ends_with_command ? 3 : 2) * max_attocode_bytes);
}

TEST_CASE("attowpu fast path: programs that overflow the cache stay exact") {
    RawCode code;
    SECTION("with commands") {
        code.finish().select(registers_unit, code_of("RG_WN"));
        for (unsigned i = 0; i < 300'000; ++i) {
            code.act(Action::invert, data_bus.first + i % 31).start().finish();
        }
        code.select(apc_unit, code_of("APC_R")).start();
        on_both_paths(code, {2'000'000, {"memory.attocode=1M"}});
    }
    SECTION("with a loop that rewrites itself") {
        const std::uint32_t loop = 49 + 32 + 15 + 17;
        code.data(loop).command(attocode_unit, code_of("AM_AD")).data(execution_bit.first);
        code.select(attocode_unit, code_of("AM_WR")).jump(loop);
        code.finish().act(Action::invert, 16).put(jump_bit, 0).start().put(jump_bit, 1);
        on_both_paths(code, {500'000});
    }
    SECTION("with jumps to every address of a page") {
        code.finish().command(out_unit, code_of("STOP"));
        count_a_pass(code);
        code.data(512).command(alu_unit, code_of("ORB")).data(1023);
        code.command(out_unit, code_of("OUT_D")).select(apc_unit, code_of("APC_W")).start();
        code.rest(1024 - code.here()).jump(0);
        CHECK(on_both_paths(code, {600'000})["leds"][0] > 1024);
    }
}
