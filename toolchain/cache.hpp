#pragma once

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
};

/// The folder in which `build` has worked on exactly this recipe, now or earlier. It is under
/// $ODDCORE_CACHE, or else oddcore/ in the user's cache. Commands that want the same thing at once
/// wait for each other, and a build that throws or is killed is never taken for a finished one.
std::filesystem::path cached(const Recipe& recipe,
                             const std::function<void(const std::filesystem::path& folder)>& build);

} // namespace oddcore
