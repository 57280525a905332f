#pragma once

#include "oddcore/tb/machine.hpp"

namespace oddcore::attowpu {

extern const BoardSupport board_support;

} // namespace oddcore::attowpu
