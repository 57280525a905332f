#include "oddcore/assemblers/custasm/limits.hpp"

#include <fmt/format.h>

namespace oddcore::custasm {

void refuse_more_than(std::size_t limit, std::string_view what) {
    throw LimitExceeded(fmt::format("this exceeds the limit of {} {}", limit, what));
}

void Budget::give_up(std::string_view activity) {
    throw LimitExceeded(
        fmt::format("too much work goes into {}, for a source of this size", activity));
}

} // namespace oddcore::custasm
