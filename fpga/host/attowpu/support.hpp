#pragma once

#include "oddcore/run/machine.hpp"

namespace oddcore::attowpu {

extern const BoardSupport board_support;

} // namespace oddcore::attowpu
