#pragma once

#include "oddcore/tb/debug/support.hpp"

namespace oddcore::km {

const DebugSupport& debug_support();

} // namespace oddcore::km
