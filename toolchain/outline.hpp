#pragma once

#include <filesystem>
#include <string>
#include <vector>

// Asks Verilator what a design consists of. It answers in XML or in JSON, by its version.

namespace oddcore {

struct TopPort {
    std::string name;
    std::string member;    ///< The name as Verilator encodes it for C++.
    std::string direction; ///< `input`, `output` or `inout`
    unsigned bits = 0; ///< 0 for what is no vector of bits, such as a real or an unpacked array.
};

struct Outline {
    std::vector<TopPort> ports;
    /// All that it read, absolute or relative to the folder. Some names may be of no file.
    std::vector<std::filesystem::path> files;
};

/// Runs Verilator in `folder`, where `arguments` name the design, and leaves its answer in outline/
/// there. Throws Error if that fails.
Outline outline_of(std::vector<std::string> arguments, const std::string& top,
                   const std::filesystem::path& folder);

} // namespace oddcore
