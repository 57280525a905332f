#include "oddcore/systemc/edits.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore {

void require_within_memory(std::string_view memory, std::uint64_t size, std::uint64_t offset,
                           std::uint64_t count) {
    if (offset > size || count > size - offset) {
        throw Error(fmt::format("'{}' has {}, so {} at offset {} would not fit", memory,
                                counted(size, "byte"), counted(count, "byte"), offset));
    }
}

void refuse_register_name(std::string_view name, std::string_view known) {
    throw Error(fmt::format("there is no register '{}'; there are {}", name, known));
}

void require_register_fits(bool fits, std::string_view name, std::uint64_t value,
                           std::string_view holds) {
    if (!fits) {
        throw Error(fmt::format("{} does not fit '{}', which holds {}",
                                static_cast<std::int64_t>(value), name, holds));
    }
}

} // namespace oddcore
