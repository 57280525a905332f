#include "oddcore/systemc/odra/fixed_point.hpp"

#include <algorithm>

namespace oddcore::odra {
namespace {

constexpr Word fraction_mask = word_mask >> 1U;
constexpr unsigned long_bits = word_bits + fraction_bits;

LongValue long_register(const Registers& registers) {
    return LongValue{signed_value(registers.a)} * unit + (registers.m & fraction_mask);
}

void set_long_register(Registers& registers, LongValue value) {
    registers.a = to_word(value >> fraction_bits);
    registers.m = to_word(value) & fraction_mask;
    registers.set(flag_omega, registers.m > fraction_mask / 2);
}

/// Whether a value of `bits` bits would lose any to a left shift.
bool outgrows(LongValue value, unsigned bits, unsigned places) {
    if (places >= bits) {
        return value != 0;
    }
    const LongValue lost = value >> (bits - 1 - places);
    return lost != 0 && lost != -1;
}

/// `extended` is A with the bits that are to enter it above it.
void shift_right(Registers& registers, LongValue extended, unsigned places) {
    registers.a = to_word(extended >> places);
    registers.set(flag_omega, places != 0 && (extended >> (places - 1) & 1) != 0);
}

} // namespace

Word sum(Registers& registers, unsigned t, Word x_word) {
    const std::int64_t a = signed_value(registers.a);
    const std::int64_t x = signed_value(x_word);
    const std::int64_t exact = std::array{x, -x, std::abs(x), a - x, a + x, x - a, a & x, a ^ x}[t];
    registers.set(flag_u, exact < 0);
    registers.set(flag_z, exact == 0);
    registers.set(flag_v, !fits_word(exact));
    return to_word(exact);
}

void multiply(Registers& registers) {
    const LongValue product = LongValue{signed_value(registers.a)} * signed_value(registers.m);
    set_long_register(registers, product);
    registers.set_flags_by_a();
    registers.set(flag_z, product == 0);
    registers.set(flag_v, !fits_word(product >> fraction_bits));
}

void divide(Registers& registers, unsigned steps) {
    const std::int64_t sign = signed_value(registers.m) < 0 ? -1 : 1;
    const std::int64_t divisor = sign * signed_value(registers.m);
    const std::int64_t dividend = sign * signed_value(registers.a);
    const bool overflows = dividend >= divisor || dividend < -divisor;
    // Its lowest bit is for Ω. The first four steps give only the sign.
    Word quotient = registers.a << 1U;
    if (!overflows) {
        quotient = dividend < 0 ? ~Word{0} : 0;
        std::int64_t remainder = dividend < 0 ? dividend + divisor : dividend;
        for (unsigned step = 4; step < steps; ++step) {
            quotient = quotient << 1U | static_cast<Word>(2 * remainder / divisor);
            remainder = 2 * remainder % divisor;
        }
    }
    registers.a = quotient >> 1U & word_mask;
    registers.set_flags_by_a();
    registers.set(flag_v, overflows);
    registers.set(flag_omega, (quotient & 1U) != 0);
}

unsigned shift(Registers& registers, unsigned t, unsigned n) {
    enum { ll, lp, al, ap, cp, ald, apd };
    const unsigned places = n % (t >= ald ? 256 : 64);
    const LongValue a = registers.a;
    registers.set(flag_v, (t == al && outgrows(signed_value(registers.a), word_bits, places)) ||
                              (t == ald && outgrows(long_register(registers), long_bits, places)));
    switch (t) {
    case lp: shift_right(registers, a, places); break;
    case ap: shift_right(registers, signed_value(registers.a), places); break;
    case cp: shift_right(registers, a << (2 * word_bits) | a << word_bits | a, places); break;
    case ald:
        set_long_register(registers, long_register(registers) << std::min(places, long_bits));
        break;
    case apd:
        set_long_register(registers, long_register(registers) >> std::min(places, long_bits));
        break;
    default: registers.a = to_word(a << places);
    }
    registers.set_flags_by_a();
    return places;
}

void round_by_omega(Registers& registers) {
    const std::int64_t exact = signed_value(registers.a) + (registers.has(flag_omega) ? 1 : 0);
    registers.a = to_word(exact);
    registers.set_flags_by_a();
    registers.set(flag_v, !fits_word(exact));
}

} // namespace oddcore::odra
