#include "oddcore/support/read_file.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/large_pages.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace oddcore {

std::string read_file(const std::filesystem::path& path, std::size_t limit) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status {};
    if (!file.is_open() || fstat(file.number(), &status) != 0) {
        throw system_failure(FileError::Stage::opening, "read", path.string());
    }
    if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        throw system_failure(FileError::Stage::opening, "read", path.string());
    }
    const auto check_size = [&](std::size_t size) {
        if (size > limit) {
            throw FileError(
                FileError::Stage::opening,
                fmt::format("{} is larger than the limit of {} bytes", path.string(), limit));
        }
    };
    check_size(static_cast<std::size_t>(status.st_size));

    std::string bytes;
    reserve_to_fill(bytes, static_cast<std::size_t>(status.st_size));
    std::array<char, 65536> block{};
    for (;;) {
        const ssize_t count = read(file.number(), block.data(), block.size());
        if (count == 0) {
            return bytes;
        }
        if (count > 0) {
            // Pipes and devices have no size to check beforehand.
            check_size(bytes.size() + static_cast<std::size_t>(count));
            bytes.append(block.data(), static_cast<std::size_t>(count));
        } else if (errno != EINTR) {
            throw system_failure(FileError::Stage::transferring, "read", path.string());
        }
    }
}

} // namespace oddcore
