#pragma once

#include "oddcore/toolchain/design.hpp"

// The C++ half of compiling a design: from what Verilator generated to a shared library, the
// plugin.

namespace oddcore {

/// The headers that a plugin shares with this program, for a recipe's files.
std::vector<NamedText> plugin_headers();
/// For a recipe's method.
std::string plugin_method(const Design& design);

/// Makes the plugin in `folder`, from generated/ there, the source `adapter` and the design's DPI
/// sources. Returns the files that those are made of.
FilesRead build_plugin(const Design& design, const std::string& adapter,
                       const std::filesystem::path& folder);

/// The one that was made there.
std::filesystem::path plugin_in(const std::filesystem::path& folder);

} // namespace oddcore
