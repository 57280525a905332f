#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

/// Another program, which is sought on the PATH.
struct Tool {
    std::string_view name;
    std::string_view package; ///< Debian's.

    /// Empty if it is not installed.
    std::filesystem::path find() const;
    /// Throws Error, naming the package, if it is not installed.
    std::filesystem::path require() const;
};

struct ToolResult {
    bool succeeded = false;
    std::string output; ///< Standard output and standard error together.

    /// The last lines, for an error message.
    std::string ending() const;
};

/// Runs it in `folder`, which takes its temporary files too. No shell sees the arguments. A tool
/// that writes nothing runs in `/`. Throws FileError if it ran out of room, and Interruption.
/// Nothing that it starts outlives the call, or this process.
ToolResult run_tool(const Tool& tool, const std::vector<std::string>& arguments,
                    const std::filesystem::path& folder);

/// Returns the output. Throws Error, with the end of the output, if the tool fails.
std::string run_tool_or_throw(const Tool& tool, const std::vector<std::string>& arguments,
                              const std::filesystem::path& folder);

} // namespace oddcore
