#pragma once

#include "oddcore/tools/cli/options.hpp"
#include "oddcore/tools/fuzz/results.hpp"

namespace oddcore::fuzz {

/// Joins the results that --merge names. A shard that is missing is an Error, since it must not
/// pass for one that found nothing.
Results merge_files(const cli::Options& options);

} // namespace oddcore::fuzz
