#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace oddcore {

/// No file that oddcore reads may be larger.
inline constexpr std::size_t max_file_bytes = std::size_t{256} << 20U;

/// The whole file. Throws FileError if it cannot be read or holds more than `limit` bytes.
std::string read_file(const std::filesystem::path& path, std::size_t limit = max_file_bytes);

} // namespace oddcore
