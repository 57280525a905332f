#pragma once

#include "oddcore/debugger/support.hpp"

namespace oddcore::attowpu {

const DebugSupport& debug_support();

} // namespace oddcore::attowpu
