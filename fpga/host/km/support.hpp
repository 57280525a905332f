#pragma once

#include "oddcore/tb/machine.hpp"

namespace oddcore::km {

extern const BoardSupport board_support;

} // namespace oddcore::km
