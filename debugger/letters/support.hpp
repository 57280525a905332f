#pragma once

#include "oddcore/debugger/support.hpp"

namespace oddcore::letters {

const DebugSupport& debug_support();

} // namespace oddcore::letters
