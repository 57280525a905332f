#pragma once

#include "oddcore/tools/cli/options.hpp"

#include <vector>

#include <memory>

namespace oddcore::cli {

/// The files that are made out of a run: the trace, memory dumps and the machine's own artifacts.
class RunFiles {
public:
    /// Opens them all, in `outputs`.
    RunFiles(const Options& options, const Machine& machine, const Config& config,
             OutputFiles& outputs);

    /// The recorders that need retire records.
    std::vector<Recorder*> observers() const;

    /// Writes what remains to be written, and shows any warnings.
    void finish(Engine& engine);

private:
    struct Entry {
        OutputFile* file;
        std::unique_ptr<Recorder> recorder;
    };

    std::vector<Entry> entries_;
};

} // namespace oddcore::cli
