#include "oracle.hpp"

#include <fmt/format.h>

#include <ostream>

#include <gmpxx.h>

namespace oddcore::test {
namespace {

using odra::StopCode;
using odra::Word;
using Exact = mpq_class;

Exact scaled(const Exact& value, int power) {
    return power >= 0 ? Exact(value << power) : Exact(value >> -power);
}

mpz_class floor_of(const Exact& value) {
    mpz_class whole;
    mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
    return whole;
}

/// The last `count` bits of the value's binary expansion, down to that place after the point.
Word bits(const Exact& value, int place, unsigned long count = 39) {
    return mpz_fdiv_ui(floor_of(scaled(value, place)).get_mpz_t(), 1UL << count);
}

Exact fraction(Word word) {
    return scaled(Exact(word), -38) - 2 * (word >> 38U);
}

Exact truncated(const Exact& value) {
    return scaled(Exact(floor_of(scaled(value, 38))), -38);
}

bool fits(const Exact& value) {
    return floor_of(value) == 0 || floor_of(value) == -1;
}

void set_a(Arithmetic& registers, Word a) {
    registers.a = a;
    registers.u = fraction(a) < 0;
    registers.z = a == 0;
}

void set_am(Arithmetic& registers, const Exact& value) {
    set_a(registers, bits(value, 38));
    registers.m = bits(value, 76, 38);
    registers.omega = bits(value, 39, 1) != 0;
    registers.v = !fits(value);
}

void add(Arithmetic& registers, unsigned t, unsigned p, Word operand) {
    const Exact a = fraction(registers.a);
    const Exact x = fraction(operand);
    const std::array<Exact, 8> sums{x,
                                    -x,
                                    abs(x),
                                    a - x,
                                    a + x,
                                    x - a,
                                    fraction(registers.a & operand),
                                    fraction(registers.a ^ operand)};
    registers.a = p >= 4 ? bits(sums.at(t), 38) : registers.a;
    registers.u = sums.at(t) < 0;
    registers.z = sums.at(t) == 0;
    registers.v = !fits(sums.at(t));
}

void divide(Arithmetic& registers, int i) {
    if (registers.m == 0) {
        registers.stop = StopCode::division_by_zero;
        return;
    }
    const Exact quotient = fraction(registers.a) / fraction(registers.m);
    registers.v = !fits(quotient);
    set_a(registers, registers.v ? registers.a : bits(quotient, i - 5));
    registers.omega = !registers.v && bits(quotient, i - 4, 1) != 0;
}

void shift(Arithmetic& registers, unsigned t, Word n) {
    const int places = static_cast<int>(n % (t >= 5 ? 256 : 64));
    const Exact a = fraction(registers.a);
    if (t >= 5) {
        const Exact am = a + scaled(Exact(registers.m % (1UL << 38U)), -76);
        set_am(registers, scaled(am, t == 5 ? places : -places));
        return;
    }
    const bool leftward = t == 0 || t == 2;
    Exact moved =
        scaled(t == 1 || t == 4 ? scaled(Exact(registers.a), -38) : a, leftward ? places : -places);
    if (t == 4) {
        moved += scaled(moved, 39) + scaled(moved, 78);
    }
    set_a(registers, bits(moved, 38));
    registers.v = t == 2 && !fits(moved);
    registers.omega = leftward ? registers.omega : bits(moved, 39, 1) != 0;
}

struct Float {
    Exact fraction;
    int exponent = 0;

    Exact value() const { return scaled(fraction, exponent); }
    Exact at(int other) const { return truncated(scaled(value(), -other)); }

    void normalise() {
        exponent = fraction == 0 ? 0 : exponent;
        while (fraction != 0 && fits(2 * fraction)) {
            fraction *= 2;
            --exponent;
        }
    }
};

Float float_of(Word word) {
    return {fraction(word / 128 * 128), static_cast<int>((word + 64) % 128) - 64};
}

Float first_step(Arithmetic& registers, unsigned t, Float y) {
    const Float ac{fraction(registers.a), registers.exponent};
    int common = ac.fraction == 0 ? y.exponent : std::max(ac.exponent, y.exponent);
    common = y.fraction == 0 ? ac.exponent : common;
    switch (t) {
    case 3: return {ac.at(common) + y.at(common), common};
    case 4: return {ac.at(common) - y.at(common), common};
    case 5: return {y.at(common) - ac.at(common), common};
    case 6:
        registers.m = bits(ac.fraction * y.fraction, 76, 38);
        return {truncated(ac.fraction * y.fraction), ac.exponent + y.exponent};
    case 7:
        y.normalise();
        registers.m = bits(y.fraction, 38);
        return {truncated(ac.fraction / y.fraction), ac.exponent - y.exponent};
    default: return y;
    }
}

void calculate(Arithmetic& registers, unsigned t, unsigned p, Word operand) {
    if (t == 7 && float_of(operand).fraction == 0) {
        registers.m = 0;
        registers.stop = StopCode::division_by_zero;
        return;
    }
    Float result = first_step(registers, t, float_of(operand));
    if (!fits(result.fraction)) {
        result = {result.at(result.exponent + 1), result.exponent + 1};
    }
    if (p % 2 == 1) {
        result.normalise();
    }
    const Word rounded = (bits(result.fraction, 31, 32) | bits(result.fraction, 32, 1)) * 128;
    const bool underflows = result.exponent < -64;
    set_a(registers, underflows ? 0 : p % 4 >= 2 ? rounded : bits(result.fraction, 38));
    registers.exponent = underflows ? 0 : (result.exponent + 64) % 128 - 64;
    registers.stop = result.exponent > 63 ? StopCode::float_overflow : StopCode::none;
}

} // namespace

std::ostream& operator<<(std::ostream& out, const Arithmetic& registers) {
    return out << fmt::format("A={:013o} M={:013o} C={} U={:d} Z={:d} V={:d} Ω={:d} stop={}",
                              registers.a, registers.m, registers.exponent, registers.u,
                              registers.z, registers.v, registers.omega,
                              static_cast<int>(registers.stop));
}

Arithmetic exact_result(Arithmetic registers, unsigned tpg, Word operand) {
    const unsigned t = tpg / 64;
    const unsigned p = tpg / 8 % 8;
    const unsigned g = tpg % 8;
    if (g == 7) {
        calculate(registers, t, p, operand);
    } else if (tpg == 0716) {
        divide(registers, static_cast<int>(operand % 256));
    } else if (tpg == 0426) {
        const Exact rounded = fraction(registers.a) + fraction(registers.omega ? 1 : 0);
        set_a(registers, bits(rounded, 38));
        registers.v = !fits(rounded);
    } else if (g == 6) {
        shift(registers, t, operand);
    } else {
        add(registers, t, p, operand);
        registers.m = g >= 4 ? operand : registers.m;
        if (g == 4 && !registers.v) {
            const Exact product = fraction(registers.a) * fraction(operand);
            set_am(registers, product);
            registers.z = product == 0;
        } else if (g == 5 && !registers.v) {
            divide(registers, 43);
        }
    }
    return registers;
}

double float_error(const Arithmetic& before, unsigned tpg, Word operand, const Arithmetic& after) {
    const Exact ac = Float{fraction(before.a), before.exponent}.value();
    const Exact y = float_of(operand).value();
    const std::array<Exact, 5> results{ac + y, ac - y, y - ac, ac * y, ac / y};
    const Exact error = Float{fraction(after.a), after.exponent}.value() - results.at(tpg / 64 - 3);
    return scaled(abs(error), 31 - after.exponent).get_d();
}

} // namespace oddcore::test
