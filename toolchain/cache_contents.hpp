#pragma once

#include "oddcore/support/process.hpp"

#include <span>

// The record of what a finished build holds, and of what it took from outside its recipe.

namespace oddcore {

/// `files_read` may be relative to the folder. One that changed after `start` may have been read
/// before or after that, so then the record will not hold.
void record_contents(const std::filesystem::path& folder, std::span<const Tool> tools,
                     std::span<const std::filesystem::path> files_read,
                     std::filesystem::file_time_type start);

/// Whether all of that is still as it was. A tool that is no longer installed does not count.
bool contents_hold(const std::filesystem::path& folder, std::span<const Tool> tools);

} // namespace oddcore
