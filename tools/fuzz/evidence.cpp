#include "oddcore/tools/fuzz/evidence.hpp"

#include "oddcore/random/shrink.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/cosim_line.hpp"
#include "oddcore/tools/cli/report.hpp"

#include <fmt/format.h>

namespace oddcore::fuzz {

SavedTrial::SavedTrial(const cli::Options& options, const Machine& machine, const std::string& stem,
                       const Trial& trial, bool with_script)
    : folder_(options.output.empty() ? "." : options.output) {
    const auto differs = [](const NamedText& file) {
        std::error_code ignored;
        return std::filesystem::exists(file.name, ignored) && read_file(file.name) != file.text;
    };
    name_files(options, machine, stem, trial, with_script);
    for (unsigned copy = 2; std::ranges::any_of(files_, differs); ++copy) {
        name_files(options, machine, fmt::format("{}-v{}", stem, copy), trial, with_script);
    }
}

void SavedTrial::name_files(const cli::Options& options, const Machine& machine,
                            const std::string& stem, Trial trial, bool with_script) {
    files_.clear();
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
    if (machine.has_key != nullptr) {
        std::erase(trial.input, '\r'); // the keyboard dropped it, but in a file it would end a line
    }
    if (machine.default_config().find(console_input_key) != nullptr) {
        line.add("--input", trial.input.empty() ? "/dev/null" : add_file(".input", trial.input));
    }
    line.add("--max-steps", std::to_string(trial.max_steps));
    command_ = line.text();
    if (with_script) {
        add_file(".sh", command_ + " \"$@\"\n");
    }
}

void SavedTrial::write() const {
    make_folder(folder_);
    OutputFiles outputs;
    for (const NamedText& file : files_) {
        outputs.open(file.name).write(file.text);
    }
    outputs.commit();
}

namespace {

/// A failure is worth more than its place, so it may go to the folder for temporary files instead.
/// Adds to `warnings` what could not be done.
std::optional<SavedTrial> save_somewhere(cli::Options options, const Machine& machine,
                                         const std::string& stem, const Trial& trial,
                                         std::string& warnings) {
    for (const bool is_last_resort : {false, true}) {
        try {
            if (is_last_resort) {
                options.output = make_temporary_folder();
            }
            const SavedTrial saved(options, machine, stem, trial);
            saved.write();
            return saved;
        } catch (const FileError& failure) {
            warnings += render({Severity::warning, failure.what()}, Colour::off);
        }
    }
    return std::nullopt;
}

} // namespace

Failure investigate(const cli::Options& options, Bench& bench, const std::string& stem,
                    const Trial& trial, const Limits& limits) {
    constexpr std::uint64_t usual_seconds = 45;
    const Trial shrunk = shrink(
        bench, trial, std::chrono::seconds(options.shrink_seconds.value_or(usual_seconds)), limits);
    std::string heading;
    const std::optional<SavedTrial> saved =
        save_somewhere(options, bench.machine(), stem, shrunk, heading);
    const std::string source = saved ? saved->source_path() : "";
    const std::string command = saved ? saved->command() : "";
    const Runnable runnable = Runnable::of(bench.machine(), shrunk, saved ? source : stem);
    const RunResult result = bench.examine(runnable);
    const cli::Report report{.program = runnable.program,
                             .result = result,
                             .reproduce =
                                 saved ? command : "the same fuzz command, with -o FOLDER"};
    heading += fmt::format("{} has {} of the {} that first failed\n",
                           saved ? printable(source) : "This program, which could not be saved,",
                           shrunk.lines.size(), counted(trial.lines.size(), "line"));
    heading += saved ? "" : shrunk.source();
    return {result.mismatch ? result.mismatch->cause : "", source, command,
            heading + (result.mismatch ? report.failure(Colour::off)
                                       : "It passes when it runs alone. Reset may not clear what "
                                         "the program before it left in the RTL.\n")};
}

} // namespace oddcore::fuzz
