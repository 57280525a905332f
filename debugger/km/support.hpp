#pragma once

#include "oddcore/debugger/support.hpp"

namespace oddcore::km {

const DebugSupport& debug_support();

} // namespace oddcore::km
