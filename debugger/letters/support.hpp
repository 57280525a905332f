#pragma once

#include "oddcore/tb/debug/support.hpp"

namespace oddcore::letters {

const DebugSupport& debug_support();

} // namespace oddcore::letters
