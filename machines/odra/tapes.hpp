#pragma once

#include "oddcore/run/machine.hpp"

// The files that stand for paper tapes during a run.

namespace oddcore::odra {

/// Attaches each reader's file to the image. Throws Error for rows with too many holes.
std::optional<BackedMemory> mount_tapes(Image& image, Config& config, const ContentsReader& read);

std::vector<Artifact> punched_tapes();

} // namespace oddcore::odra
