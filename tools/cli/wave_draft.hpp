#pragma once

#include "oddcore/support/output_files.hpp"

#include <array>
#include <csignal>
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
    static void on_crash(int signal, siginfo_t* cause, void* context);
    std::string why_not_whole() const;

    ScratchFolder folder_;
    std::string out_of_room_;
    /// Made beforehand, since a signal handler may not allocate.
    std::string last_words_for_draft_;
    std::string last_words_without_room_;
    std::string last_words_at_size_limit_; ///< Empty if files have no limit.
    std::array<std::filesystem::path, 2> leftovers_;
    struct sigaction earlier_bus_handler_ {};
    struct sigaction earlier_abort_handler_ {};
};

} // namespace oddcore::cli
