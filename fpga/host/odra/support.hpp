#pragma once

#include "oddcore/run/machine.hpp"

namespace oddcore::odra {

extern const BoardSupport board_support;

} // namespace oddcore::odra
