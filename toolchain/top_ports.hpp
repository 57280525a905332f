#pragma once

#include <filesystem>
#include <string>
#include <vector>

// Asks Verilator for the ports of a design's top. It answers in XML or in JSON, by its version.

namespace oddcore {

struct TopPort {
    std::string name;
    std::string member;    ///< The name as Verilator encodes it for C++.
    std::string direction; ///< `input`, `output` or `inout`
    unsigned bits = 0; ///< 0 for what is no vector of bits, such as a real or an unpacked array.
};

/// Runs Verilator in `folder`, where `arguments` name the design. Throws Error if that fails.
std::vector<TopPort> top_ports(std::vector<std::string> arguments, const std::string& top,
                               const std::filesystem::path& folder);

} // namespace oddcore
