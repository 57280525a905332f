#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

namespace oddcore::asmc {

/// The files named `NUMBER` or `NUMBER-anything`, with one of the extensions, in the first of the
/// folders that has any. The number is decimal, and the extension starts at the first dot.
std::vector<std::filesystem::path> numbered_files(unsigned number,
                                                  std::span<const std::filesystem::path> folders,
                                                  std::span<const std::string_view> extensions);

} // namespace oddcore::asmc
