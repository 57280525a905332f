#pragma once

#include <cstdint>
#include <string_view>

// The refusals of Engine::write_memory and Engine::write_register. Each throws Error.

namespace oddcore {

/// `count` bytes from `offset` on must lie within a memory of `size` bytes.
void require_within_memory(std::string_view memory, std::uint64_t size, std::uint64_t offset,
                           std::uint64_t count);

/// `known` lists the names that would do.
[[noreturn]] void refuse_register_name(std::string_view name, std::string_view known);

/// `holds` says which values fit, as in "32 bits".
void require_register_fits(bool fits, std::string_view name, std::uint64_t value,
                           std::string_view holds);

} // namespace oddcore
