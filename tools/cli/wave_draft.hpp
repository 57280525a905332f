#pragma once

#include "oddcore/support/output_files.hpp"

#include <array>
#include <filesystem>

namespace oddcore::cli {

/// Where Verilator writes a waveform. Its writer ignores write errors, so it works in a scratch
/// folder, and only a waveform that proves whole goes on to the user's file.
class WaveDraft {
public:
    /// Throws FileError if the scratch folder cannot be made or has hardly any room.
    WaveDraft();
    WaveDraft(const WaveDraft&) = delete;
    WaveDraft& operator=(const WaveDraft&) = delete;
    ~WaveDraft();

    std::filesystem::path path() const { return folder_.path() / "wave.fst"; }

    /// Throws FileError with the cause if the draft is not whole.
    void copy_to(OutputFile& destination) const;

private:
    static void leave_after_bus_error(int signal);
    std::string why_not_whole() const;

    ScratchFolder folder_;
    std::string out_of_room_;
    /// Made beforehand, since a signal handler may not allocate. For a full disk, and otherwise.
    std::array<std::string, 2> last_words_;
    std::array<std::filesystem::path, 2> leftovers_;
};

} // namespace oddcore::cli
