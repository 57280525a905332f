#pragma once

#include <string>
#include <vector>

namespace oddcore::cli {

/// An option or a positional argument, as the parser knows it.
struct Parameter {
    std::vector<std::string> names; ///< With their dashes.
    std::string value;              ///< Such as FILE or N. Empty for a flag.
    std::vector<std::string> choices;
    std::string help;
    std::string group; ///< Empty for the usual one.
    bool required = false;
    bool repeatable = false;
};

struct CommandSummary {
    std::string path; ///< Such as `oddcore drum sweep`.
    std::string help;
    std::vector<std::string> subcommands;
    std::vector<Parameter> positionals;
    std::vector<Parameter> options;
};

// Each takes every command, parents before their children.
std::string man_page(const std::vector<CommandSummary>& commands);
std::string bash_completion(const std::vector<CommandSummary>& commands);

} // namespace oddcore::cli
