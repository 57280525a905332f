#include "oddcore/tools/cli/wave_draft.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/tools/cli/main.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <csignal>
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

/// For a failure that a full disk does not explain.
std::string other_cause() {
    if (rlimit size{}; getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur != RLIM_INFINITY) {
        return fmt::format("Verilator's writer failed, with files limited to {} bytes (ulimit -f)",
                           size.rlim_cur);
    }
    return "Verilator's writer left it unfinished, and gave no reason";
}

std::string last_words(const std::string& text) {
    return render({Severity::error, text}, standard_error_colour());
}

const WaveDraft* current_draft = nullptr;

} // namespace

WaveDraft::WaveDraft()
    : out_of_room_(failure_text(fmt::format("there is no room for it in {}; TMPDIR can name "
                                            "another folder",
                                            folder_.path().parent_path().string()))),
      last_words_{last_words(out_of_room_), last_words(failure_text(other_cause()))},
      leftovers_{path(), path().concat(".hier")} {
    if (lacks_room(folder_.path().c_str())) {
        throw FileError(FileError::Stage::opening, out_of_room_);
    }
    current_draft = this;
    std::signal(SIGBUS, leave_after_bus_error);
}

WaveDraft::~WaveDraft() {
    std::signal(SIGBUS, SIG_DFL);
}

/// The writer maps its files into memory, so a file that cannot grow can also show as SIGBUS.
void WaveDraft::leave_after_bus_error(int /*signal*/) {
    const bool is_full = lacks_room(current_draft->folder_.path().c_str());
    for (const std::filesystem::path& file : current_draft->leftovers_) {
        unlink(file.c_str());
    }
    rmdir(current_draft->folder_.path().c_str());
    write_standard_error(current_draft->last_words_[is_full ? 0 : 1]);
    _exit(exit_bad_input);
}

std::string WaveDraft::why_not_whole() const {
    const int error = error_of_growing(path());
    if (error == ENOSPC) {
        return out_of_room_;
    }
    return failure_text(error == 0 || error == EFBIG
                            ? other_cause()
                            : fmt::format("{}: {}", path().string(), std::strerror(error)));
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
