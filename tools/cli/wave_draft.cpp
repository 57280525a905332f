#include "oddcore/tools/cli/wave_draft.hpp"

#include "oddcore/tools/cli/main.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>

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

const WaveDraft* current_draft = nullptr;

} // namespace

WaveDraft::WaveDraft()
    : out_of_room_(fmt::format("cannot write the waveform: there is no room for it in {}; TMPDIR "
                               "can name another folder",
                               folder_.path().parent_path().string())),
      last_words_(render({Severity::error, out_of_room_}, standard_error_colour())),
      leftovers_{path(), path().concat(".hier")} {
    constexpr std::uintmax_t least_room = 4U << 20U;
    if (std::error_code unknown;
        std::filesystem::space(folder_.path(), unknown).available < least_room) {
        throw FileError(FileError::Stage::opening, out_of_room_);
    }
    current_draft = this;
    std::signal(SIGBUS, leave_after_bus_error);
}

WaveDraft::~WaveDraft() {
    std::signal(SIGBUS, SIG_DFL);
}

/// The writer maps its files into memory, so a disk that fills up can also show as SIGBUS.
void WaveDraft::leave_after_bus_error(int /*signal*/) {
    for (const std::filesystem::path& file : current_draft->leftovers_) {
        unlink(file.c_str());
    }
    rmdir(current_draft->folder_.path().c_str());
    write_standard_error(current_draft->last_words_);
    _exit(exit_bad_input);
}

void WaveDraft::copy_to(OutputFile& destination) const {
    std::ifstream file(path(), std::ios::binary);
    const bool whole = is_whole(path());
    std::array<char, 65536> block{};
    while (whole && file) {
        file.read(block.data(), block.size());
        destination.write({block.data(), static_cast<std::size_t>(file.gcount())});
    }
    if (!whole || file.bad()) {
        throw FileError(FileError::Stage::transferring, out_of_room_);
    }
}

} // namespace oddcore::cli
