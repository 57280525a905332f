#pragma once

#include "oddcore/support/process.hpp"

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Asks Verilator what a design consists of. It answers in XML or in JSON, by its version.

namespace oddcore {

/// Bits of a port, counted from its lowest.
struct PortPart {
    unsigned first = 0;
    unsigned bits = 0;
};

struct TopPort {
    std::string name;
    std::string member;    ///< The name as Verilator encodes it for C++.
    std::string direction; ///< `input`, `output` or `inout`
    unsigned bits = 0; ///< 0 for what is no vector of bits, such as a real or an unpacked array.
    /// As declared, if it is a plain vector.
    std::optional<std::pair<int, int>> range;
    /// The members of a packed struct and the rows of a packed array, as in `.ack` and `[1]`.
    std::map<std::string, PortPart> parts;
};

struct Outline {
    std::vector<TopPort> ports;
    /// All that it read, absolute or relative to the folder. Some names may be of no file.
    std::vector<std::filesystem::path> files;
    /// Those of the top that are whole numbers, local ones too.
    std::map<std::string, std::uint64_t> parameters;
};

/// Runs Verilator in `folder`, where `arguments` name the design, and leaves its answer in outline/
/// there. Throws Error if that fails.
Outline outline_of(std::vector<std::string> arguments, const std::string& top,
                   const std::filesystem::path& folder);

/// The two halves of that.
ToolResult write_outline(std::vector<std::string> arguments, const std::filesystem::path& folder);
Outline read_outline(const std::string& top, const std::filesystem::path& folder);

} // namespace oddcore
