#pragma once

#include "oddcore/toolchain/design.hpp"
#include "oddcore/toolchain/outline.hpp"
#include "oddcore/toolchain/ports.hpp"

#include <span>

// Reads what Verilator wrote, and says it in terms of the user's files.

namespace oddcore {

/// The errors and warnings in its log, up to a cap.
std::vector<Message> verilator_messages(const Design& design, const std::string& log);

/// Holds the top's ports to those that are wanted. Throws LocatedError with every difference.
/// Returns the other inputs.
std::vector<TopPort> check_top_ports(const Design& design, const std::vector<TopPort>& found,
                                     std::span<const Port> wanted);

} // namespace oddcore
