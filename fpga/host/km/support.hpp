#pragma once

#include "oddcore/run/machine.hpp"

namespace oddcore::km {

extern const BoardSupport board_support;

} // namespace oddcore::km
