#include "workbench.hpp"

#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cinttypes>

namespace oddcore::bench {
namespace {

using Json = nlohmann::json;

/// Not every program takes a limit of 0 steps.
std::string step_limit(std::uint64_t size) {
    return std::to_string(std::max<std::uint64_t>(size, 1));
}

std::string console_output(const Finished& finished) {
    return fmt::format("{} bytes: {}", finished.output_bytes, finished.output);
}

std::string outcome_of(const Finished& finished, const Json& result, Evidence evidence) {
    const Json& state = result.at("state");
    switch (evidence) {
    case Evidence::clocks: return result.at("clocks").dump() + " clocks";
    case Evidence::bus_and_leds:
        return fmt::format("{} {} {}\n", state.at("apc").dump(),
                           state.at("bus_hex").get<std::string>(),
                           fmt::join(state.at("leds").get<std::vector<std::uint32_t>>(), " "));
    default: return state.dump() + console_output(finished);
    }
}

/// For a program whose last line on standard error is `N steps, M clocks`.
Sample sample_of_core(const Finished& finished) {
    const std::string& errors = finished.errors;
    const std::string last = errors.substr(errors.rfind('\n', errors.size() - 2) + 1);
    std::uint64_t steps = 0;
    std::uint64_t clocks = 0;
    if (std::sscanf(last.c_str(), "%" SCNu64 " steps, %" SCNu64, &steps, &clocks) != 2) {
        throw Error("expected 'N steps, M clocks', found " + in_quotes(last));
    }
    return {finished.seconds, finished.peak_bytes, steps, fmt::format("{} clocks", clocks)};
}

} // namespace

Finished Workbench::run_peer(const std::string& command, const Words& arguments,
                             const std::filesystem::path& input) const {
    // A peer that spins for ever must not hold up the other rows.
    const double most_seconds = 20 + 20 * options_.seconds;
    Words words{"/bin/sh", "-c", fmt::format(R"(ulimit -t {:.0f}; {} "$@")", most_seconds, command),
                "peer"};
    words.insert(words.end(), arguments.begin(), arguments.end());
    return stopwatch_.run(words, input);
}

std::string Workbench::assemble(const Workload& workload) const {
    const std::filesystem::path source = options_.repository / workload.source;
    std::string text = read_file(source);
    for (const auto& [original, replacement] : workload.edits) {
        const std::size_t place = text.find(original);
        if (place == std::string::npos || place != text.rfind(original)) {
            throw Error(fmt::format("{} must have {} once", workload.source, in_quotes(original)));
        }
        text.replace(place, original.size(), replacement);
    }
    const std::string edited = scratch_file(source.filename().string());
    write_file(edited, text);
    return assemble(workload.machine, edited, source.parent_path());
}

std::string Workbench::assemble(std::string_view machine, const std::filesystem::path& source,
                                const std::filesystem::path& include_folder) const {
    const auto workloads = std::ranges::find(
        machine_workloads, machine, [](const auto& entry) { return entry.firmware.machine; });
    std::string image = scratch_file(fmt::format("image{}", workloads->image_extension));
    run({built("oddcore"), "asm", "--machine", std::string(machine), "-o", image, "-I",
         include_folder, "-I", include_folder / "lib", std::filesystem::absolute(source)});
    return image;
}

Side Workbench::oddcore(Words arguments, Evidence evidence) const {
    arguments.insert(arguments.begin(), built("oddcore"));
    return [this, arguments, evidence](std::uint64_t size) {
        Words words = arguments;
        words.insert(words.end(), {"-q", "--json", result_file(), "--max-steps", step_limit(size)});
        const Finished finished = run(words);
        const Json result = Json::parse(read_file(result_file()));
        const std::uint64_t steps = result.at("steps");
        if (std::to_string(steps) != step_limit(size)) {
            throw Error(fmt::format("the program stopped after {} steps of {}", steps, size));
        }
        if (std::ranges::count(words, "--trace") != 0 && finished.output_lines < steps) {
            throw Error(
                fmt::format("{} steps gave a trace of {} lines", steps, finished.output_lines));
        }
        return Sample{finished.seconds, finished.peak_bytes, steps,
                      outcome_of(finished, result, evidence),
                      result.at("state").value("seconds", 0.0)};
    };
}

Side Workbench::oddcore_tracing(const std::string& image) const {
    return oddcore({"run", image, "--trace", "/dev/stdout"}); // a pipe, so no disk is measured
}

Side Workbench::bare_loop(std::string_view machine, const std::string& image) const {
    return [this, name = std::string(machine), image](std::uint64_t size) {
        return sample_of_core(run({built("oddcore_bare"), name, image, step_limit(size)}));
    };
}

Side Workbench::icarus(std::string_view machine, const std::string& image) const {
    const std::string folder = scratch_file(fmt::format("icarus-{}", machine));
    make_folder(folder);
    return [this, name = std::string(machine), image, folder](std::uint64_t size) {
        return sample_of_core(
            run({"/usr/bin/env", "ODDCORE=" + built("oddcore"),
                 options_.repository / "bench/icarus/run", name, image, step_limit(size), folder}));
    };
}

Side Workbench::attowpu_simulator(const std::string& image) const {
    return [this, image](std::uint64_t size) {
        const Finished finished = run_peer(options_.attowpu_simulator, {image, step_limit(size)});
        return Sample{finished.seconds, finished.peak_bytes, 0, finished.output};
    };
}

std::string Workbench::rounds_file(std::uint64_t size, unsigned steps_per_round) const {
    const std::uint64_t rounds = (size + steps_per_round - 1) / steps_per_round;
    std::string file = scratch_file("rounds");
    write_file(file, fmt::format("{}\n", std::min<std::uint64_t>(rounds, INT32_MAX)));
    return file;
}

Side Workbench::oddcore_counting(const std::string& image, unsigned steps_per_round) const {
    return [this, image, steps_per_round](std::uint64_t size) {
        const Finished finished =
            stopwatch_.run({built("oddcore"), "run", image, "-q", "--json", result_file()},
                           rounds_file(size, steps_per_round));
        return Sample{finished.seconds, finished.peak_bytes,
                      Json::parse(read_file(result_file())).at("steps"), finished.output};
    };
}

Side Workbench::km_emulator(const std::string& image, unsigned steps_per_round) const {
    return [this, image, steps_per_round](std::uint64_t size) {
        const Finished finished =
            run_peer(options_.km_emulator, {image}, rounds_file(size, steps_per_round));
        return Sample{finished.seconds, finished.peak_bytes, 0, finished.output};
    };
}

} // namespace oddcore::bench
