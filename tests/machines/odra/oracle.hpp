#pragma once

#include "oddcore/isa/odra/retire.hpp"

namespace oddcore::test {

/// The registers that arithmetic reads and writes.
struct Arithmetic {
    odra::Word a = 0;
    odra::Word m = 0;
    int exponent = 0;
    bool u = false;
    bool z = false;
    bool v = false;
    bool omega = false;
    odra::StopCode stop = odra::StopCode::none;

    bool operator==(const Arithmetic&) const = default;
};

std::ostream& operator<<(std::ostream& out, const Arithmetic& registers);

/// What docs/odra.md says of an instruction, worked out in exact rational numbers. `operand` is
/// the word that it reads, or its N field if that is a count.
Arithmetic exact_result(Arithmetic registers, unsigned tpg, odra::Word operand);

/// How far a float result is from the true one, in units of its bit 31. For an instruction that
/// normalises, on operands that are normalised, when the result is in range.
double float_error(const Arithmetic& before, unsigned tpg, odra::Word operand,
                   const Arithmetic& after);

} // namespace oddcore::test
