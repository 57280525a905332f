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

} // namespace

void add_debugger_rows(std::vector<Row>& rows, const Workbench& bench) {
    for (const MachineWorkloads& machine : machine_workloads) {
        rows.push_back(step_back_row(bench, machine.firmware, "model", 10'000'000));
        rows.push_back(step_back_row(bench, machine.firmware, "rtl", 300'000));
    }
}

} // namespace oddcore::bench
