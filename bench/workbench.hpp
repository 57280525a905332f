#pragma once

#include "oddcore/support/output_files.hpp"
#include "sampling.hpp"
#include "stopwatch.hpp"
#include "workloads.hpp"

namespace oddcore::bench {

/// What of a run of oddcore the other side can be asked about.
enum class Evidence : std::uint8_t {
    everything,   ///< The console output and all registers.
    clocks,       ///< Of the RTL.
    bus_and_leds, ///< Of the attoWPU, with aPC.
};

/// Knows how to call each program that is measured, and keeps their files.
class Workbench {
public:
    explicit Workbench(const Options& options)
        : options_(options), stopwatch_(scratch_.path(), options.cpu_time) {}

    const Options& options() const { return options_; }
    std::string scratch_file(std::string_view name) const { return scratch_.path() / name; }
    std::string built(std::string_view name) const { return options_.build / name; }
    Finished run(const Words& words) const { return stopwatch_.run(words); }
    /// Runs a line of shell, with the arguments added.
    Finished run_peer(const std::string& command, const Words& arguments,
                      const std::filesystem::path& input = {}) const;

    /// Each returns the image's path.
    std::string assemble(const Workload& workload) const;
    std::string assemble(std::string_view machine, const std::filesystem::path& source,
                         const std::filesystem::path& include_folder) const;

    /// `oddcore` with these arguments, up to a step limit that it must reach.
    Side oddcore(Words arguments, Evidence evidence = Evidence::everything) const;
    Side oddcore_tracing(const std::string& image) const;
    Side bare_loop(std::string_view machine, const std::string& image) const;
    Side icarus(std::string_view machine, const std::string& image) const;
    Side attowpu_simulator(const std::string& image) const;

    /// These two run to the halt, and their outcome is the console output.
    Side oddcore_counting(const std::string& image, unsigned steps_per_round) const;
    Side km_emulator(const std::string& image, unsigned steps_per_round) const;

private:
    std::string result_file() const { return scratch_file("result.json"); }
    std::string rounds_file(std::uint64_t size, unsigned steps_per_round) const;

    const Options& options_;
    ScratchFolder scratch_;
    Stopwatch stopwatch_;
};

} // namespace oddcore::bench
