#pragma once

#include "oddcore/toolchain/verilator_output.hpp"

#include <cstdio>
#include <sstream>

namespace oddcore {

/// For a header that Verilator generated, with lines such as `VL_IN8(&clk_i,0,0);`.
inline std::vector<std::string> check_ports(const Design& design, const std::string& header,
                                            std::span<const Port> wanted) {
    std::vector<TopPort> found;
    std::istringstream lines(header);
    for (std::string line; std::getline(lines, line);) {
        const std::size_t macro = line.find("VL_");
        const std::size_t start = line.find('&');
        const std::size_t comma = line.find(',');
        int high = 0;
        int low = 0;
        if (macro != std::string::npos && start < comma && comma != std::string::npos &&
            std::sscanf(&line[comma], ",%d,%d", &high, &low) == 2) {
            const std::string_view kind = std::string_view(line).substr(macro);
            const std::string name = line.substr(start + 1, line.find_first_of(",)") - start - 1);
            found.push_back({name, name,
                             kind.starts_with("VL_INOUT") ? "inout"
                             : kind.starts_with("VL_IN")  ? "input"
                                                          : "output",
                             static_cast<unsigned>(high - low + 1)});
        }
    }
    std::vector<std::string> names;
    for (const TopPort& input : check_top_ports(design, found, wanted)) {
        names.push_back(input.name);
    }
    return names;
}

} // namespace oddcore
