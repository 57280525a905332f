#pragma once

#include "oddcore/toolchain/project/sources.hpp"

namespace oddcore {

/// Adds what a simulator's file list says, with the lists that it names. Throws LocatedError.
void read_file_list(const std::filesystem::path& file, RtlSources& sources);

} // namespace oddcore
