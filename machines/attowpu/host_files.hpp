#pragma once

#include "oddcore/run/machine.hpp"

namespace oddcore::attowpu {

/// Loads the files that the configuration names for memories A and B.
std::optional<BackedMemory> attach_files(Image& image, Config& config, const ContentsReader& read);

} // namespace oddcore::attowpu
