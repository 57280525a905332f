#pragma once

#include "oddcore/support/process.hpp"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace oddcore {

struct NamedText {
    std::string name; ///< A relative path.
    std::string text;
};

/// All that decides the result of a slow build.
struct Recipe {
    std::string kind;             ///< Starts the name of its folder.
    std::vector<NamedText> files; ///< They are put into that folder before the build.
    std::string method;           ///< The commands, and the versions of tools that matter.
    /// These must be the ones that did the build, unless they are no longer installed.
    std::vector<Tool> tools;
};

/// The folder in which `build` has worked on exactly this recipe, now or earlier. It is under
/// $ODDCORE_CACHE, or else oddcore/ in the user's cache. Commands that want the same thing at once
/// wait for each other, and a build that throws or is killed is never taken for a finished one.
/// One whose files are damaged is done again.
std::filesystem::path cached(const Recipe& recipe,
                             const std::function<void(const std::filesystem::path& folder)>& build);

using FilesRead = std::vector<std::filesystem::path>;

/// From a rule for make, `MADE...: READ...`, as compilers and Yosys write it.
FilesRead prerequisites_in(std::string_view rule);

/// As cached(), for a build that may read files beyond its recipe, as through an `include. It
/// returns their paths, absolute or relative to the folder, and is done again when one of them has
/// changed.
std::filesystem::path
cached_with_reads(const Recipe& recipe,
                  const std::function<FilesRead(const std::filesystem::path& folder)>& build);

} // namespace oddcore
