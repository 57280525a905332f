#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace oddcore::fuzzers {

using Inputs = std::vector<std::string>;

/// Both functions run in the target's scratch folder.
struct FuzzTarget {
    std::string_view name;
    std::size_t longest_input;
    /// Puts the files that an input may name into the folder, and returns the inputs to start from.
    Inputs (*prepare)();
    /// Any exception that leaves it is a finding.
    void (*run)(std::string_view input);
};

std::vector<FuzzTarget> assembler_targets();
FuzzTarget image_target();
FuzzTarget tape_target();
FuzzTarget configuration_target();

} // namespace oddcore::fuzzers
