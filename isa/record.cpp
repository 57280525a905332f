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
    if (value < value_names.size() && radix != Radix::named) {
        return fmt::format("{} ({})", value, value_names[value]);
    }
    return radix == Radix::hexadecimal ? fmt::format("0x{:0{}x}", value, 2 * bytes)
                                       : show_briefly(value);
}

std::string Field::show_briefly(std::uint64_t value) const {
    switch (radix) {
    case Radix::octal: return fmt::format("0c{:o}", value);
    case Radix::decimal: return std::to_string(value);
    case Radix::named:
        return value < value_names.size() ? std::string(value_names[value])
                                          : fmt::format("#{}", value);
    default: return fmt::format("0x{:x}", value);
    }
}

} // namespace oddcore
