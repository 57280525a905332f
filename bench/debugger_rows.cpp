#include "rows.hpp"

#include <fmt/format.h>

namespace oddcore::bench {
namespace {

constexpr unsigned steps_back = 10;

/// Each move ends with a line that has its step, so the times of those lines time the moves.
void measure_steps_back(Line& line, const Workbench& bench, Words words, std::uint64_t steps) {
    words.insert(words.end(), {"--batch", "--ex", fmt::format("goto {}", steps)});
    for (unsigned i = 0; i < steps_back; ++i) {
        words.insert(words.end(), {"--ex", "reverse-stepi"});
    }
    // The program's own output would take up the lines that are timed.
    words.insert(words.begin(), {"/bin/sh", "-c", R"("$@" | grep --line-buffered '(step ')", "sh"});
    const Finished finished = bench.run(words);
    if (finished.line_seconds.size() != steps_back + 1 ||
        !finished.output.ends_with(fmt::format("(step {})\n", steps - steps_back))) {
        throw ToolError("the debugger did not get there", finished.output + finished.errors);
    }
    double slowest = 0;
    for (unsigned i = 0; i < steps_back; ++i) {
        slowest = std::max(slowest, finished.line_seconds[i + 1] - finished.line_seconds[i]);
    }
    line.add(slowest, finished.line_seconds.front());
}

Row step_back_row(const Workbench& bench, const Workload& workload, const std::string& engine,
                  std::uint64_t usual_steps) {
    const std::uint64_t steps = bench.options().steps != 0 ? bench.options().steps : usual_steps;
    const auto measure = [&bench, &workload, engine, steps](std::vector<Line>& lines) {
        const Words words{bench.built("oddcore"), "debug", bench.assemble(workload), "--engine",
                          engine};
        for (unsigned i = 0; i < bench.options().repetitions; ++i) {
            measure_steps_back(lines[0], bench, words, steps);
        }
    };
    return {fmt::format("debug/{}/{}", workload.machine, engine),
            {{"A step back",
              fmt::format("The {} steps there", steps),
              "s",
              {Target::Kind::at_most, 0.2, true}}},
            measure};
}

/// Sets one on each line of a program that long, by number and by label in turn, and deletes them.
double time_breakpoints(const Workbench& bench, unsigned count) {
    std::string source = ".CODE\n";
    std::string script;
    for (unsigned i = 0; i < count; ++i) {
        source += fmt::format("@l{}: INC A\n", i);
        script += i % 2 == 0 ? fmt::format("break {}\n", i + 2) : fmt::format("break l{}\n", i);
    }
    write_file(bench.scratch_file("long.kas"), source);
    write_file(bench.scratch_file("long.gdb"), script + "delete\n");
    const Finished finished =
        bench.run({bench.built("oddcore"), "debug", bench.scratch_file("long.kas"), "--batch", "-x",
                   bench.scratch_file("long.gdb")});
    if (finished.output_lines != count) {
        throw ToolError("the debugger did not set them all", finished.output + finished.errors);
    }
    return finished.seconds;
}

Row breakpoints_row(const Workbench& bench) {
    const auto measure = [&bench](std::vector<Line>& lines) {
        for (unsigned i = 0; i < bench.options().repetitions; ++i) {
            lines[0].add(time_breakpoints(bench, 16'000), time_breakpoints(bench, 4'000));
        }
    };
    return {"debug/breakpoints",
            {{"16,000 breakpoints", "4,000", "s", {Target::Kind::at_most, 5}}},
            measure};
}

} // namespace

void add_debugger_rows(std::vector<Row>& rows, const Workbench& bench) {
    for (const MachineWorkloads& machine : machine_workloads) {
        rows.push_back(step_back_row(bench, machine.firmware, "model", 10'000'000));
        rows.push_back(step_back_row(bench, machine.firmware, "rtl", 300'000));
    }
    rows.push_back(breakpoints_row(bench));
}

} // namespace oddcore::bench
