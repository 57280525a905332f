#pragma once

#include "oddcore/tb/machine.hpp"

namespace oddcore::letters {

extern const BoardSupport board_support;

} // namespace oddcore::letters
