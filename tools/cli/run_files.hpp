#pragma once

#include "oddcore/run/run.hpp"
#include "oddcore/tools/cli/options.hpp"

#include <memory>
#include <vector>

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

/// Writes a memory back to the file that it came from, if the user asked for that.
class BackedFile {
public:
    /// No other of the `outputs` may then replace the file.
    BackedFile(const std::optional<BackedMemory>& backed, OutputFiles& outputs);

    /// After a mismatch it leaves the file as it was.
    void finish(Engine& engine, const RunResult& result);

private:
    OutputFiles own_;
    OutputFile* file_ = nullptr;
    std::size_t memory_ = 0;
};

} // namespace oddcore::cli
