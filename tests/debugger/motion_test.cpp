#include "helpers/catch.hpp"
#include "helpers/engines/engines.hpp"
#include "helpers/engines/firmware.hpp"
#include "oddcore/debugger/debugger.hpp"
#include "oddcore/machines/registry.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// The machine after each step, seen on one plain pass with no debugger.
struct History {
    struct Moment {
        nlohmann::ordered_json state;
        std::uint64_t next = 0;
        std::size_t output = 0;
        Bytes watched;
    };

    std::vector<Moment> moments;
    std::string output;
    std::optional<Words> watched; ///< A place that the program writes to.
    bool has_stopped = false;

    History(Engine& engine, const Job& job) {
        const DebugSupport& support = *job.machine.debugging;
        const RecordLayout& layout = job.machine.record;
        engine.load(job.image, job.config, job.input);
        Bytes records;
        engine.advance({job.max_steps}, &records);
        std::vector<Words> written;
        layout.for_each(records, [&](ByteSpan record) { support.add_writes(record, written); });
        const Words place = written.empty() ? Words() : written[written.size() / 2];
        const MemoryShape shape = job.machine.memories(job.config)[place.memory];
        const std::uint64_t size = place.memory != 0 ? std::max(support.value_bytes, 1U) : 1;
        if (place.address + size <= shape.words) {
            watched = {place.memory, place.address, size};
        }

        engine.load(job.image, job.config, job.input);
        const Field& next = *std::ranges::find(layout.fields, support.next_address, &Field::name);
        for (records.clear(); moments.size() <= job.max_steps; records.clear()) {
            has_stopped = !moments.empty() && engine.advance({1}, &records) != Pause::budget;
            Bytes value(watched ? size * shape.word_bytes() : 0);
            engine.read_memory(place.memory, watched ? place.address * shape.word_bytes() : 0,
                               value);
            moments.push_back(
                {engine.state(),
                 records.empty() ? 0 : next.read(ByteSpan(records).last(layout.bytes)),
                 engine.progress().output.size(), value});
            if (has_stopped) {
                break;
            }
        }
        output = engine.progress().output;
    }

    std::uint32_t last_step() const { return static_cast<std::uint32_t>(moments.size() - 1); }

    /// Where a move by steps should end.
    std::uint64_t end_of(std::uint64_t step, const Motion& motion,
                         std::optional<std::uint64_t> breakpoint, bool watches) const {
        for (std::uint64_t left = motion.count;
             left > 0 && step != (motion.backward ? 0 : last_step()); --left) {
            const std::uint64_t from = std::exchange(step, motion.backward ? step - 1 : step + 1);
            if ((step > 0 && moments[step].next == breakpoint) ||
                (watches && moments[step].watched != moments[from].watched)) {
                break;
            }
        }
        return step;
    }
};

void check_random_motions(Engine& engine, const Runnable& runnable, std::uint32_t steps,
                          int moves) {
    const Machine& machine = runnable.program.machine;
    InputLog input{runnable.input, true};
    const Job job{machine, runnable.program.image(), runnable.config, input, steps};
    const History history(model_of(machine), job);

    engine.load(job.image, job.config, input);
    Debugger debugger(engine, runnable.program, job, {}, false);
    Random random(steps, 1);
    for (int i = 0; i < moves; ++i) {
        const std::uint64_t address = history.moments[random.between(1, history.last_step())].next;
        const bool breaks = random.one_in(2) && address < debugger.inspector.memories()[0].words;
        const bool watches = history.watched && random.one_in(3);
        if (breaks) {
            debugger.breakpoints.add(fmt::format("*{}", address));
        }
        if (watches) {
            debugger.breakpoints.watch(
                fmt::format("{}[{}]", debugger.inspector.memories()[history.watched->memory].name,
                            history.watched->address));
        }
        const Motion motion{Motion::steps, random.between(1, random.one_in(2) ? 10 : steps),
                            random.below(5) < 2};
        const std::uint64_t from = debugger.timeline.step();
        const std::uint64_t expected =
            history.end_of(from, motion, breaks ? std::optional(address) : std::nullopt, watches);
        CAPTURE(i, from, motion.count, motion.backward, breaks, address, watches);

        debugger.move(motion);
        REQUIRE(debugger.timeline.step() == expected);
        REQUIRE(engine.state() == history.moments[expected].state);
        REQUIRE(debugger.timeline.output_from(0) ==
                history.output.substr(0, history.moments[expected].output));
        while (!debugger.breakpoints.all().empty()) {
            debugger.breakpoints.remove(debugger.breakpoints.all().front().number);
        }
    }
}

void check_motions(std::string_view name) {
    const Machine& machine = machine_named(name);
    const std::unique_ptr<RtlEngine> rtl = machine.make_rtl();
    std::set<std::filesystem::path> seen;
    for (const Runnable& runnable : firmware_runs(machine)) {
        if (seen.size() < 5 && seen.insert(runnable.program.path).second) {
            INFO(runnable.program.path);
            check_random_motions(model_of(machine), runnable, 4000, 40);
            check_random_motions(*rtl, runnable, 1200, 12);
        }
    }
    CHECK(seen.size() == 5);
}

} // namespace

// clang-format off
TEST_CASE("debug: km ends each move where one plain pass says") { check_motions("km"); }
TEST_CASE("debug: attowpu ends each move where one plain pass says") { check_motions("attowpu"); }
TEST_CASE("debug: odra ends each move where one plain pass says") { check_motions("odra"); }
TEST_CASE("debug: letters ends each move where one plain pass says") { check_motions("letters"); }
// clang-format on

TEST_CASE("debug: any step is reached again after most checkpoints were dropped") {
    const Machine& machine = machine_named("km");
    const ScratchFolder folder;
    write_file(folder.path() / "p.kas", ".KMA\n.CODE\n@loop: INC A\nJMP @loop\n");
    const Config config = machine.default_config();
    const Program program =
        Program::read(machine, folder.path() / "p.kas", FileRole::source, {}, config);
    InputLog input;
    Engine& model = model_of(machine);
    model.load(program.image(), config, input);
    Debugger debugger(model, program, {machine, program.image(), config, input}, {}, false);
    for (int i = 0; i < 200; ++i) {
        debugger.move({Motion::steps, 1000});
        debugger.timeline.checkpoint();
    }
    for (std::uint64_t step = 200'000; step > 0; step = step * 7 / 8) {
        debugger.timeline.go_to(step);
        REQUIRE(model.state()["a"] == (step + 1) / 2);
    }
}
