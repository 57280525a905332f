#pragma once

#include "oddcore/assemblers/reporter.hpp"
#include "oddcore/isa/attowpu/units.hpp"

#include <cstddef>
#include <cstdint>

namespace oddcore::attoasm {

/// Together these bound the time and memory that any source takes. docs/attoasm.md lists them.
namespace limits {

inline constexpr std::size_t image_bytes = attowpu::max_attocode_bytes;
/// Counts the bytes that `<address>` lets a source write again.
inline constexpr std::size_t written_bytes = 2 * image_bytes;
inline constexpr std::size_t nesting = 10000;
/// Those that the source map has to keep, because bytes came from them.
inline constexpr std::size_t recorded_expansions = 4 * image_bytes;
inline constexpr std::size_t names = std::size_t{1} << 21U;
inline constexpr std::size_t labels = std::size_t{1} << 22U;
inline constexpr std::size_t label_name_bytes = std::size_t{48} << 20U;
inline constexpr std::size_t label_uses = image_bytes;
inline constexpr std::size_t repeated_errors = 100000;

/// Reading symbols and included files runs up a debt, in characters, and output pays it off. So
/// a large program may expand as much as it needs, and one that gives nothing is soon stopped.
inline constexpr std::int64_t reading_debt = std::int64_t{1} << 26U;
inline constexpr std::int64_t debt_per_expansion = 16;
inline constexpr std::int64_t debt_per_include = 256;
inline constexpr std::int64_t credit_per_byte = 64;
/// More than all the output that a source may give could pay for.
inline constexpr std::int64_t most_reading =
    2 * reading_debt + credit_per_byte * static_cast<std::int64_t>(written_bytes);

} // namespace limits
} // namespace oddcore::attoasm
