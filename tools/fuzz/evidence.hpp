#pragma once

#include "oddcore/random/bench.hpp"
#include "oddcore/random/limits.hpp"
#include "oddcore/tools/cli/options.hpp"
#include "oddcore/tools/fuzz/results.hpp"

namespace oddcore::fuzz {

/// The files of a trial, named after `stem` in the folder that -o gives. If another file has
/// such a name, perhaps one that the user has edited, the stem gets -v2, -v3 and so on.
class SavedTrial {
public:
    SavedTrial(const cli::Options& options, const Machine& machine, const std::string& stem,
               const Trial& trial, bool with_script = false);

    void write() const;
    const std::string& source_path() const { return source_; }
    /// The `oddcore cosim` that runs it.
    const std::string& command() const { return command_; }

private:
    void name_files(const cli::Options& options, const Machine& machine, const std::string& stem,
                    Trial trial, bool with_script);

    std::filesystem::path folder_;
    std::vector<NamedText> files_;
    std::string source_;
    std::string command_;
};

/// Shrinks and saves a trial that mismatches, and gives its report.
Failure investigate(const cli::Options& options, Bench& bench, const std::string& stem,
                    const Trial& trial, const Limits& limits);

} // namespace oddcore::fuzz
