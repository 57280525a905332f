#pragma once

#include "oddcore/tb/machine.hpp"

namespace oddcore::odra {

extern const BoardSupport board_support;

} // namespace oddcore::odra
