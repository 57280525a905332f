#include "rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace oddcore::bench {
namespace {

void add_costs(std::vector<Line>& lines, const std::vector<SamplePair>& pairs) {
    for (const auto& [ours, theirs] : pairs) {
        lines[0].add(ours.seconds, theirs.seconds);
        lines[1].add(ours.peak_bytes, theirs.peak_bytes);
    }
}

/// One start is too short to time well, so this takes the mean of several.
Sample mean_start(const Workbench& bench, const Words& words) {
    constexpr double seconds_a_start = 0.05;
    const Options& options = bench.options();
    const int starts =
        options.steps != 0 ? 1 : static_cast<int>(std::ceil(options.seconds / seconds_a_start));
    Sample mean;
    for (int i = 0; i < starts; ++i) {
        const Finished finished = bench.run(words);
        mean.seconds += finished.seconds / starts;
        mean.peak_bytes += finished.peak_bytes / starts;
    }
    return mean;
}

Row start_up_row(const Workbench& bench, const MachineWorkloads& machine) {
    const auto measure = [&](std::vector<Line>& lines) {
        const std::string source = bench.scratch_file(
            "tiny" + std::filesystem::path(machine.firmware.source).extension().string());
        write_file(source, machine.tiny_program);
        const Words ours{bench.built("oddcore"), "run", source};
        const Words theirs{bench.built("oddcore_empty")};
        if (const std::string summary = bench.run(ours).errors;
            summary.find("halt: 1 step") == std::string::npos) {
            throw ToolError("the tiny program did not halt at once", summary);
        }
        bench.run(theirs); // so that neither is timed while it is read from the disk
        add_costs(lines, interleave([&] { return mean_start(bench, ours); },
                                    [&] { return mean_start(bench, theirs); },
                                    bench.options().repetitions));
    };
    const std::string beside = "An empty SystemC program";
    return {fmt::format("start/{}", machine.firmware.machine),
            {{"Time", beside, "s", at_most(2)},
             {"Memory", beside, "B", {Target::Kind::at_most, 40e6, true}}},
            measure};
}

using Mode = std::function<Side(const std::string& image)>;

Row scaling_row(const Workbench& bench, const Workload& workload, std::string_view name,
                const Mode& mode) {
    const auto measure = [&bench, &workload, mode](std::vector<Line>& lines) {
        const SizedSide side(mode(bench.assemble(workload)), bench.options());
        const std::uint64_t size = std::max<std::uint64_t>(side.size() / 6, 1);
        const auto costs = [&](std::uint64_t steps) {
            const Sample sample = side.run(steps);
            return Sample{sample.seconds, sample.peak_bytes};
        };
        add_costs(lines, interleave([&] { return costs(10 * size); }, [&] { return costs(size); },
                                    bench.options().repetitions));
    };
    const std::string beside = "A tenth of the steps";
    return {fmt::format("scale/{}/{}", workload.machine, name),
            {{"Time", beside, "s", at_most(11)}, {"Memory", beside, "B", at_most(1.1)}},
            measure};
}

} // namespace

void add_start_up_rows(std::vector<Row>& rows, const Workbench& bench) {
    for (const MachineWorkloads& machine : machine_workloads) {
        rows.push_back(start_up_row(bench, machine));
    }
}

void add_scaling_rows(std::vector<Row>& rows, const Workbench& bench) {
    const std::vector<std::pair<std::string_view, Mode>> modes{
        {"run",
         [&](const std::string& image) {
             return bench.oddcore({"run", image});
         }},
        {"trace", [&](const std::string& image) { return bench.oddcore_tracing(image); }},
        {"cosim", [&](const std::string& image) {
             return bench.oddcore({"cosim", image});
         }}};
    for (const MachineWorkloads& machine : machine_workloads) {
        for (const auto& [name, mode] : modes) {
            rows.push_back(scaling_row(bench, machine.firmware, name, mode));
        }
    }
}

} // namespace oddcore::bench
