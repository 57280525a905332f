#pragma once

#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/support/markup.hpp"
#include "oddcore/tb/run.hpp"
#include "oddcore/tools/cli/options.hpp"

#include <functional>

// What the drum commands share: a program ready to run, and runs of it on the ODRA's model.

namespace oddcore::drum {

struct Subject {
    Config config;
    Program program; ///< Its image has the readers' tapes attached.
    /// Unless it has ended, standard input is added to it as a run asks for that.
    InputLog input;
    std::uint64_t max_steps = unlimited;

    /// No output may then replace a file that was read. Throws UsageError for another machine.
    static Subject read(const cli::Options& options, FileRole role, OutputFiles& outputs);
};

using RecordSink = std::function<void(const odra::Retire&)>;

/// What the program prints is dropped. The first call elaborates the kernel. From then on Ctrl-C
/// ends each run with Stop::interrupt.
RunResult simulate(const Image& image, const Config& config, InputLog& input,
                   std::uint64_t max_steps, const RecordSink& sink = {});

/// In quotes if it must be. A text that a spreadsheet would take for a formula gets a leading `'`.
std::string csv_field(std::string_view text);

} // namespace oddcore::drum
