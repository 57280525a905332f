#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oddcore::board {

/// Why these bytes cannot configure an iCE40. Empty if they can.
std::optional<std::string> flaw_in_bitstream(std::string_view bytes);

} // namespace oddcore::board
