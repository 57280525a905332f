#pragma once

#include "oddcore/toolchain/cache.hpp"

// The C++ half of compiling a design: from what Verilator generated to a shared library, the
// plugin.

namespace oddcore {

/// The headers that a plugin shares with this program, for a recipe's files.
std::vector<NamedText> plugin_headers();
/// For a recipe's method.
std::vector<std::string> plugin_compiler_arguments();

/// Makes the plugin in `folder`, from generated/ there and from the source `adapter`.
void build_plugin(const std::string& adapter, const std::filesystem::path& folder);

/// The one that was made there.
std::filesystem::path plugin_in(const std::filesystem::path& folder);

} // namespace oddcore
