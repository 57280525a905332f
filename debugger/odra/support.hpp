#pragma once

#include "oddcore/tb/debug/support.hpp"

namespace oddcore::odra {

const DebugSupport& debug_support();

} // namespace oddcore::odra
