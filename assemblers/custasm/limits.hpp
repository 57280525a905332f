#pragma once

#include "oddcore/assemblers/reporter.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace oddcore::custasm {

/// Together these bound the time and memory that any source takes. docs/custasm.md lists them.
namespace limits {

inline constexpr std::size_t image_bytes = std::size_t{1} << 24U;
/// Of a number, an argument and an instruction, in bits.
inline constexpr std::uint32_t width = 1U << 20U;
inline constexpr std::size_t statements = std::size_t{1} << 22U;
inline constexpr std::size_t terms = std::size_t{1} << 23U;
inline constexpr std::size_t names = std::size_t{1} << 21U;
inline constexpr std::size_t line_tokens = std::size_t{1} << 20U;
inline constexpr std::size_t signature_tokens = 256;
inline constexpr std::size_t overloads = 4096;
inline constexpr std::size_t definition_parts = std::size_t{1} << 20U;
inline constexpr std::size_t nesting = 1000;
inline constexpr std::size_t libraries = 16;
inline constexpr std::size_t passes = 50;

} // namespace limits

/// Throws LimitExceeded.
[[noreturn]] void refuse_more_than(std::size_t limit, std::string_view what);

inline void require_room_for(std::int64_t image_bits) {
    if (image_bits > 8 * std::int64_t{limits::image_bytes}) {
        refuse_more_than(limits::image_bytes, "bytes in the image");
    }
}

/// Keeps the time linear in the size of the source. A step is about the reading of one character.
class Budget {
public:
    static constexpr std::int64_t at_start = std::int64_t{1} << 26U;
    static constexpr std::int64_t per_source_byte = 256;
    static constexpr std::int64_t per_statement = 64;

    void earn(std::size_t steps) { left_ += static_cast<std::int64_t>(steps); }

    /// `activity` completes "too much work goes into".
    void spend(std::size_t steps, std::string_view activity) {
        left_ -= static_cast<std::int64_t>(steps);
        if (left_ < 0) {
            give_up(activity);
        }
    }

private:
    [[noreturn]] static void give_up(std::string_view activity);

    std::int64_t left_ = at_start;
};

} // namespace oddcore::custasm
