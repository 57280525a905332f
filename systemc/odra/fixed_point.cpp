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

std::int64_t exact_sum(unsigned t, std::int64_t a, std::int64_t x) {
    switch (t) {
    case 0: return x;
    case 1: return -x;
    case 2: return std::abs(x);
    case 3: return a - x;
    case 4: return a + x;
    case 5: return x - a;
    case 6: return a & x;
    default: return a ^ x;
    }
}

} // namespace

Word sum(Registers& registers, unsigned t, Word x) {
    const std::int64_t exact = exact_sum(t, signed_value(registers.a), signed_value(x));
    const Word result = static_cast<Word>(exact) & word_mask;
    registers.flags = static_cast<std::uint8_t>(
        (registers.flags & flag_omega) | (exact < 0 ? flag_u : 0) | (exact == 0 ? flag_z : 0) |
        (signed_value(result) != exact ? flag_v : 0));
    return result;
}

std::int64_t scaled_quotient(std::int64_t dividend, std::int64_t divisor, unsigned places) {
    constexpr unsigned most_at_once = 63 - word_bits;
    std::int64_t remainder = divisor < 0 ? -dividend : dividend;
    divisor = std::abs(divisor);
    std::int64_t quotient = 0;
    do {
        const unsigned now = std::min(places, most_at_once);
        const std::int64_t shifted = remainder << now;
        const std::int64_t borrow = shifted % divisor < 0 ? 1 : 0;
        quotient = (quotient << now) + shifted / divisor - borrow;
        remainder = shifted % divisor + borrow * divisor;
        places -= now;
    } while (places != 0);
    return quotient;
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
    const Word quotient =
        overflows ? registers.a << 1U : scaled_quotient(dividend, divisor, std::max(steps, 4U) - 4);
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
