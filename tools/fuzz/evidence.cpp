#include "oddcore/tools/fuzz/evidence.hpp"

#include "oddcore/random/shrink.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/cosim_line.hpp"
#include "oddcore/tools/cli/report.hpp"

#include <fmt/format.h>

namespace oddcore::fuzz {

SavedTrial::SavedTrial(const cli::Options& options, const Machine& machine, const std::string& stem,
                       Trial trial)
    : folder_(options.output.empty() ? "." : options.output) {
    const auto add_file = [&](std::string_view suffix, std::string text) {
        const std::string path = (folder_ / (stem + std::string(suffix))).lexically_normal();
        files_.push_back({path.starts_with('-') ? "./" + path : path, std::move(text)});
        return files_.back().name;
    };
    source_ = add_file(machine.sources.front().extension, trial.source());
    cli::CosimLine line(options, source_);
    for (auto& [key, contents] : trial.files) {
        trial.settings.push_back(key + "=" + add_file("." + key, std::move(contents)));
    }
    for (const std::string& assignment : trial.settings) {
        line.add("--set", assignment);
    }
    if (machine.default_config().find(console_input_key) != nullptr) {
        line.add("--input", trial.input.empty() ? "/dev/null" : add_file(".input", trial.input));
    }
    line.add("--max-steps", std::to_string(trial.max_steps));
    command_ = line.text();
}

void SavedTrial::write() const {
    make_folder(folder_);
    OutputFiles outputs;
    for (const NamedText& file : files_) {
        outputs.open(file.name).write(file.text);
    }
    outputs.commit();
}

Failure investigate(const cli::Options& options, Bench& bench, const std::string& stem,
                    const Trial& trial) {
    constexpr std::uint64_t usual_seconds = 45;
    const Trial shrunk =
        shrink(bench, trial, std::chrono::seconds(options.shrink_seconds.value_or(usual_seconds)));
    const SavedTrial saved(options, bench.machine(), stem, shrunk);
    saved.write();
    const Runnable runnable = Runnable::of(bench.machine(), shrunk, saved.source_path());
    const RunResult result = bench.examine(runnable);
    const cli::Report report{
        .program = runnable.program, .result = result, .reproduce = saved.command()};
    const std::string heading =
        fmt::format("{} has {} of the {} that first failed\n", printable(saved.source_path()),
                    shrunk.lines.size(), counted(trial.lines.size(), "line"));
    return {result.mismatch ? result.mismatch->cause : "", saved.source_path(), saved.command(),
            heading + (result.mismatch ? report.failure(Colour::off)
                                       : "It passes when it runs alone. Reset may not clear what "
                                         "the program before it left in the RTL.\n")};
}

} // namespace oddcore::fuzz
