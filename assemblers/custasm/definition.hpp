#pragma once

#include "oddcore/assemblers/custasm/evaluator.hpp"

#include <array>
#include <optional>

namespace oddcore::custasm {

struct Parameter {
    std::uint32_t number = 0;
    std::uint32_t width = 0;
    std::optional<Expression> override_value;
    std::uint32_t measure = 0; ///< An index into its signature's measures.

    /// A distance from `$` may be negative, so its top bit is a sign.
    bool is_signed() const {
        return override_value && override_value->has_here && override_value->has_val;
    }
};

/// A piece of a layout.
struct Field {
    std::optional<std::uint32_t> argument; ///< By position. Without one, the bits are the value's.
    Expression value;
    std::uint32_t low_bit = 0;
    std::uint32_t slice_width = 0; ///< 0 for a value that stands outside braces.
    bool is_range = false;         ///< Then it leaves other bits out on purpose.

    std::uint32_t width(bool bit_addresses) const {
        return slice_width != 0 ? slice_width : value.width(bit_addresses);
    }
};

/// Stands for an argument in a pattern.
inline constexpr NameId any_value = UINT32_MAX;

/// One `def`.
struct Definition {
    Span span; ///< Of its name and signature.
    std::vector<NameId> pattern;
    std::vector<Parameter> parameters;
    std::vector<Field> layout;
    std::array<std::uint32_t, 2> sizes{}; ///< In bits, with byte addresses and with bit addresses.

    std::uint32_t bits(bool bit_addresses) const { return sizes[bit_addresses ? 1 : 0]; }
};

/// Parses the rest of a line after `def`. Throws StatementError.
Definition parse_definition(Line& line, Context& context, Expressions& expressions,
                            Evaluator& evaluator);

} // namespace oddcore::custasm
