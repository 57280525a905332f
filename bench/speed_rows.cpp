#include "oddcore/support/process.hpp"
#include "rows.hpp"

#include <fmt/format.h>

namespace oddcore::bench {
namespace {

constexpr std::string_view steps_a_second = " steps/s";

double speed_of(const Sample& sample) {
    return static_cast<double>(sample.steps) / sample.seconds;
}

void add_speeds(Line& line, const Side& ours, const Side& theirs, const Options& options) {
    for (const SamplePair& pair : race(ours, theirs, options)) {
        line.add(speed_of(pair.ours), speed_of(pair.theirs));
    }
}

Row pong_row(const Workbench& bench) {
    const Options& options = bench.options();
    const auto measure = [&](std::vector<Line>& lines) {
        const std::string image = bench.assemble("attowpu", options.pong, options.repository);
        add_speeds(lines[0], bench.oddcore({"run", image}, Evidence::bus_and_leds),
                   bench.attowpu_simulator(image), options);
    };
    return {"peer/attowpu/pong",
            {{"Model", "The original simulator", steps_a_second, at_least(150)}},
            measure,
            options.attowpu_simulator.empty() ? "--attowpu-simulator"
            : options.pong.empty()            ? "--pong"
                                              : ""};
}

Row emulator_row(const Workbench& bench, const CountedWorkload& counted) {
    const auto measure = [&](std::vector<Line>& lines) {
        const std::string image = bench.assemble(counted.workload);
        add_speeds(lines[0], bench.oddcore_counting(image, counted.steps_per_round),
                   bench.km_emulator(image, counted.steps_per_round), bench.options());
    };
    return {fmt::format("peer/km/{}", counted.workload.name),
            {{"Model", "The emulator", steps_a_second, at_least(2)}},
            measure,
            bench.options().km_emulator.empty() ? "--km-emulator" : ""};
}

Row drum_row(const Workbench& bench, const Workload& workload) {
    const auto measure = [&](std::vector<Line>& lines) {
        const SizedSide model(bench.oddcore({"run", bench.assemble(workload)}), bench.options());
        for (unsigned i = 0; i < bench.options().repetitions; ++i) {
            const Sample sample = model.run();
            lines[0].add(speed_of(sample),
                         static_cast<double>(sample.steps) / sample.machine_seconds);
        }
    };
    return {fmt::format("real/odra/{}", workload.name),
            {{"Model", "The real machine", steps_a_second, {Target::Kind::at_least, 50e6, true}}},
            measure};
}

std::string row_name(std::string_view kind, const Workload& workload) {
    return fmt::format("{}/{}/{}", kind, workload.machine, workload.name);
}

Row fast_path_row(const Workbench& bench, const Workload& workload) {
    const auto measure = [&](std::vector<Line>& lines) {
        const std::string image = bench.assemble(workload);
        add_speeds(lines[0], bench.oddcore({"run", image}),
                   bench.oddcore({"run", image, "--set", "model.fast=false"}), bench.options());
    };
    return {row_name("fast", workload), {{"Model", "Its plain stepper", steps_a_second}}, measure};
}

Row lockstep_row(const Workbench& bench, const Workload& workload) {
    const auto measure = [&](std::vector<Line>& lines) {
        const std::string image = bench.assemble(workload);
        for (const SamplePair& pair :
             race(bench.oddcore({"cosim", image}, Evidence::clocks),
                  bench.bare_loop(workload.machine, image), bench.options())) {
            lines[0].add(1 / speed_of(pair.ours), 1 / speed_of(pair.theirs));
        }
    };
    return {row_name("cosim", workload),
            {{"Lockstep", "The bare loop", "s a step", at_most(1.5)}},
            measure};
}

Row icarus_row(const Workbench& bench, const Workload& workload) {
    const auto measure = [&](std::vector<Line>& lines) {
        const std::string image = bench.assemble(workload);
        add_speeds(lines[0], bench.oddcore({"run", image, "--engine", "rtl"}, Evidence::clocks),
                   bench.icarus(workload.machine, image), bench.options());
    };
    return {row_name("rtl", workload),
            {{"`--engine rtl`", "Icarus", steps_a_second, at_least(100)}},
            measure,
            Tool{"iverilog"}.find().empty() ? "iverilog" : ""};
}

} // namespace

void add_model_rows(std::vector<Row>& rows, const Workbench& bench) {
    rows.push_back(pong_row(bench));
    for (const CountedWorkload& counted : counted_workloads) {
        rows.push_back(emulator_row(bench, counted));
    }
    for (const Workload& workload : drum_workloads) {
        rows.push_back(drum_row(bench, workload));
    }
    for (const MachineWorkloads& machine : machine_workloads) {
        rows.push_back(fast_path_row(bench, machine.firmware));
    }
}

void add_rtl_rows(std::vector<Row>& rows, const Workbench& bench) {
    for (const auto make_row : {lockstep_row, icarus_row}) {
        for (const MachineWorkloads& machine : machine_workloads) {
            rows.push_back(make_row(bench, machine.firmware));
        }
    }
}

} // namespace oddcore::bench
