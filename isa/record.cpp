#include "oddcore/isa/record.hpp"

#include <fmt/format.h>

namespace oddcore {

std::uint64_t Field::read(ByteSpan record) const {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t value = 0;
    std::memcpy(&value, &record[offset], bytes);
    return value;
}

std::string Field::show(std::uint64_t value) const {
    if (value < value_names.size()) {
        return fmt::format("{} ({})", value, value_names[value]);
    }
    return fmt::format("0x{:0{}x}", value, 2 * bytes);
}

} // namespace oddcore
