#pragma once

#include "oddcore/support/config.hpp"
#include "oddcore/toolchain/known_tools.hpp"

#include <array>

namespace oddcore::board {

/// In the order of preference. iceprog's exit status can be trusted, and the other's cannot.
inline constexpr std::array<Tool, 2> programmers{iceprog_tool, fpga_loader_tool};

/// The one of that name, or for no name the first that is installed. Throws Error if it is not.
const Tool& find_programmer(std::string_view name);

/// Throws Error if the file is anything else, so that it never reaches a board's flash memory.
std::string read_bitstream(const std::filesystem::path& file);

/// Writes it to the board's flash memory. Throws Error, with the tool's last words, if that fails.
/// Returns whether the tool said that it has verified the memory, and that the chip has started.
bool flash(const Tool& programmer, std::string_view bitstream, const Config& config);

} // namespace oddcore::board
