#pragma once

#include "oddcore/isa/odra/word.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::odra {

/// The one control of Engine::operate().
inline constexpr std::string_view keys_control = "keys";

/// The accumulator keys that an operation asks for. Throws Error if it is no such operation.
inline Word operated_keys(std::string_view control, std::uint64_t value) {
    if (control != keys_control) {
        throw Error(fmt::format("the ODRA has no control '{}'; it has 'keys'", control));
    }
    if (value > word_mask) {
        throw Error(fmt::format("the console has {} keys, too few for 0c{:o}", word_bits, value));
    }
    return value;
}

} // namespace oddcore::odra
