#pragma once

#include "oddcore/run/program.hpp"
#include "oddcore/run/run.hpp"

namespace oddcore {

/// A whole machine between two steps, with its settings, its tapes and the console input so far.
/// docs/snapshots.md has the file's format.
struct Snapshot {
    static constexpr unsigned version = 1;

    std::string machine;
    /// Of the program's native image, to tell whether a source belongs to it.
    std::uint32_t program_checksum = 0;
    std::string settings; ///< As YAML.
    decltype(Image::attachments) attachments;
    InputLog input;
    SavedState state;

    /// Of a model that runs this job, and is between_steps().
    static Snapshot of(Engine& model, const Job& job);
    /// Throws Error, naming the file and the reason, for all but a whole snapshot of this machine.
    static Snapshot read(std::string_view bytes, std::string_view file, const Machine& expected);

    void write(OutputFile& file) const;
};

std::uint32_t checksum_of(const Machine& machine, const Image& image);

} // namespace oddcore
