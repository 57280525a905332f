#pragma once

#include "oddcore/assemblers/attoasm/names.hpp"

#include <span>

namespace oddcore::attoasm {

/// The least that reading these texts will cost, with all the symbols that they use, as
/// limits::reading_debt counts it. So an expansion that cannot end need not be waited for.
/// It errs only downward, and stops counting at limits::most_reading.
std::int64_t least_reading_cost(std::span<const std::string_view> texts, const Names& names);

} // namespace oddcore::attoasm
