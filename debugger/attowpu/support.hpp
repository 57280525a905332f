#pragma once

#include "oddcore/tb/debug/support.hpp"

namespace oddcore::attowpu {

const DebugSupport& debug_support();

} // namespace oddcore::attowpu
