#pragma once

#include "oddcore/debugger/support.hpp"

namespace oddcore::odra {

const DebugSupport& debug_support();

} // namespace oddcore::odra
