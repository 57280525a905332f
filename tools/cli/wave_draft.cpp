#include "oddcore/tools/cli/wave_draft.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/tools/cli/main.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <fstream>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

namespace oddcore::cli {
namespace {

/// An FST file is a chain of blocks: a type byte, then a big-endian length that counts itself.
/// The writer ends it with the hierarchy, and marks an unfinished block as one to skip.
bool is_whole(const std::filesystem::path& path) {
    constexpr int skip = 255;
    constexpr std::array hierarchies{4, 6, 7};
    std::error_code failure;
    const std::uint64_t size = std::filesystem::file_size(path, failure);
    std::ifstream file(path, std::ios::binary);
    int type = skip;
    std::uint64_t position = 0;
    while (file && position < size) {
        type = file.seekg(static_cast<std::streamoff>(position)).get();
        std::uint64_t length = 0;
        for (int i = 0; i < 8; ++i) {
            length = length << 8U | static_cast<std::uint8_t>(file.get());
        }
        if (type == skip || length < 8 || length > size) {
            return false;
        }
        position += 1 + length;
    }
    return file && position == size && std::ranges::count(hierarchies, type) == 1;
}

constexpr std::uintmax_t least_room = 4U << 20U;

/// It may be called from a signal handler.
bool lacks_room(const char* folder) {
    struct statvfs disk {};
    return statvfs(folder, &disk) == 0 && disk.f_bavail * disk.f_frsize < least_room;
}

/// Why a file cannot grow, found by trying. 0 if it can.
int error_of_growing(const std::filesystem::path& path) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600));
    const std::array<char, 65536> block{};
    for (std::uintmax_t added = 0; added < least_room; added += block.size()) {
        if (file.number() < 0 || write(file.number(), block.data(), block.size()) < 0) {
            return errno;
        }
    }
    return 0;
}

std::string failure_text(std::string_view cause) {
    return fmt::format("cannot write the waveform: {}", cause);
}

/// The writer keeps work files of its own here, whatever TMPDIR says.
constexpr const char* writers_folder = P_tmpdir;

std::string no_room_for_writer() {
    return failure_text(
        fmt::format("there is no room for Verilator's work files in {}", writers_folder));
}

/// Empty if files have no limit.
std::string size_limit_failure() {
    if (rlimit size{}; getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur != RLIM_INFINITY) {
        return failure_text(
            fmt::format("Verilator's writer failed, with files limited to {} bytes (ulimit -f)",
                        size.rlim_cur));
    }
    return {};
}

std::string last_words(const std::string& text) {
    return text.empty() ? "" : render({Severity::error, text}, standard_error_colour());
}

const WaveDraft* current_draft = nullptr;

} // namespace

WaveDraft::WaveDraft()
    : out_of_room_(failure_text(fmt::format("there is no room for it in {}; TMPDIR can name "
                                            "another folder",
                                            folder_.path().parent_path().string()))),
      last_words_for_draft_(last_words(out_of_room_)),
      last_words_without_room_(last_words(no_room_for_writer())),
      last_words_at_size_limit_(last_words(size_limit_failure())), leftovers_{
                                                                       path(),
                                                                       path().concat(".hier")} {
    if (lacks_room(folder_.path().c_str())) {
        throw FileError(FileError::Stage::opening, out_of_room_);
    }
    current_draft = this;
    struct sigaction handler {};
    handler.sa_sigaction = on_crash;
    handler.sa_flags = SA_SIGINFO;
    sigaction(SIGBUS, &handler, &earlier_bus_handler_);
    sigaction(SIGABRT, &handler, &earlier_abort_handler_);
}

WaveDraft::~WaveDraft() {
    sigaction(SIGBUS, &earlier_bus_handler_, nullptr);
    sigaction(SIGABRT, &earlier_abort_handler_, nullptr);
}

/// An old Verilator's writer maps its work files into memory, so one that cannot grow shows as
/// SIGBUS. A new one aborts when a write fails. The waveform is blamed only if something does keep
/// its files from growing. Otherwise the signal takes its usual course.
void WaveDraft::on_crash(int signal, siginfo_t* cause, void* /*context*/) {
    const WaveDraft& draft = *current_draft;
    const int error = signal == SIGABRT ? error_of_growing(draft.leftovers_.front()) : 0;
    const bool is_to_blame =
        signal == SIGABRT ? error == EFBIG || error == ENOSPC : cause->si_code == BUS_ADRERR;
    const std::string& last_words = error == ENOSPC              ? draft.last_words_for_draft_
                                    : lacks_room(writers_folder) ? draft.last_words_without_room_
                                                                 : draft.last_words_at_size_limit_;
    for (const std::filesystem::path& file : draft.leftovers_) {
        unlink(file.c_str());
    }
    rmdir(draft.folder_.path().c_str());
    if (is_to_blame && !last_words.empty()) {
        write_standard_error(last_words);
        _exit(exit_bad_input);
    }
    sigaction(signal,
              signal == SIGBUS ? &draft.earlier_bus_handler_ : &draft.earlier_abort_handler_,
              nullptr);
    raise(signal);
}

std::string WaveDraft::why_not_whole() const {
    const int error = error_of_growing(path());
    if (error == ENOSPC) {
        return out_of_room_;
    }
    if (error != 0 && error != EFBIG) {
        return failure_text(fmt::format("{}: {}", path().string(), std::strerror(error)));
    }
    if (lacks_room(writers_folder)) {
        return no_room_for_writer();
    }
    const std::string limited = size_limit_failure();
    return limited.empty()
               ? failure_text("Verilator's writer left it unfinished, and gave no reason")
               : limited;
}

void WaveDraft::copy_to(OutputFile& destination) const {
    if (!is_whole(path())) {
        throw FileError(FileError::Stage::transferring, why_not_whole());
    }
    std::ifstream file(path(), std::ios::binary);
    std::array<char, 65536> block{};
    while (file) {
        file.read(block.data(), block.size());
        destination.write({block.data(), static_cast<std::size_t>(file.gcount())});
    }
    if (!file.eof()) {
        throw system_failure(FileError::Stage::transferring, "read", path().string());
    }
}

} // namespace oddcore::cli
