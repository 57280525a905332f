#pragma once

#include "oddcore/run/machine.hpp"

namespace oddcore::letters {

extern const BoardSupport board_support;

} // namespace oddcore::letters
