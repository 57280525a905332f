#include "oddcore/random/attowpu/hard_roundings.hpp"
#include "oddcore/systemc/attowpu/fpu/arithmetic.hpp"
#include "oddcore/systemc/attowpu/fpu/binary32.hpp"
#include "oddcore/systemc/attowpu/fpu/constants.hpp"

#include <bit>
#include <utility>

namespace oddcore::attowpu {
namespace {

constexpr std::uint32_t hidden_bit = 1U << fpu::fraction_bits;

std::uint32_t float_word(float value) {
    return std::bit_cast<std::uint32_t>(value);
}

/// m * 2^e comes closest to a multiple of pi / 2 when m is a denominator in the continued fraction
/// of 2^e * 2 / pi. Only such angles need the low bits of the FPU's window on 2 / pi.
std::uint32_t angle_nearest_an_axis(std::uint32_t field) {
    const std::uint32_t lowest = 284 - field; // the constant's bit that weighs 2^-64 here
    const std::uint64_t share = fpu::two_over_pi.at(lowest / 64) >> lowest % 64 |
                                fpu::two_over_pi.at(lowest / 64 + 1) << 1U << (63 - lowest % 64);
    std::uint64_t rest = share;
    std::uint64_t whole = UINT64_MAX;
    std::uint64_t earlier = 0;
    std::uint64_t best = 1;
    while (rest != 0 && whole / rest <= (2 * hidden_bit - 1 - earlier) / best) {
        earlier = std::exchange(best, whole / rest * best + earlier);
        whole = std::exchange(rest, whole % rest);
    }
    // A significand has 24 bits. Either of these may be the closest that does.
    const std::uint64_t multiple = best * ((hidden_bit + best - 1) / best);
    const std::uint64_t between = earlier + (2 * hidden_bit - 1 - earlier) / best * best;
    const auto distance = [&](std::uint64_t m) { return std::min(m * share, 0 - m * share); };
    const std::uint64_t significand =
        between >= hidden_bit && distance(between) < distance(multiple) ? between : multiple;
    return field << fpu::fraction_bits | static_cast<std::uint32_t>(significand % hidden_bit);
}

class FloatMaker {
public:
    explicit FloatMaker(Random& random) : random_(random) {}

    OperandPair operands(unsigned code) {
        const bool compares = code >= code_of("FMAX") && code <= code_of("FMINN");
        if (code == code_of("ZERO") || random_.below(8) < (compares ? 6 : 1)) {
            return {of_any_class(), of_any_class()};
        }
        switch (code) {
        case code_of("FMUL"): return factors(1);
        case code_of("FDIV"): return factors(-1);
        case code_of("FPOW"): return base_and_exponent();
        case code_of("FSIN"): return {either_sign(angle(hard_roundings::sine))};
        case code_of("FTAN"): return {either_sign(angle(hard_roundings::tangent))};
        case code_of("FEXP"): return {exponent_of_e()};
        case code_of("FSQRT"): return {radicand()};
        case code_of("FLOG2"): return {antilogarithm(hard_roundings::logarithm_2)};
        case code_of("FLOG10"): return {antilogarithm(hard_roundings::logarithm_10)};
        case code_of("FLN"): return {antilogarithm(hard_roundings::logarithm_e)};
        case code_of("FTOINT"): return {either_sign(with_field(between(124, 160)))};
        case code_of("FTOFLT"): return {integer()};
        default: return neighbours();
        }
    }

private:
    int between(int least, int most) {
        return least + static_cast<int>(random_.below(most - least + 1));
    }
    std::uint32_t either_sign(std::uint32_t word) {
        return fpu::with_sign(random_.one_in(2), word);
    }

    std::uint32_t near(std::uint32_t centre, unsigned bits) {
        const std::uint32_t distance = short_word(random_, bits);
        return random_.one_in(2) ? centre + distance : centre - distance;
    }

    /// Runs of zeros make for ties and exact results, and runs of ones for carries.
    std::uint32_t fraction() {
        const std::uint32_t word = any_word(random_);
        const std::uint32_t shift = random_.below(fpu::fraction_bits + 1);
        return random_.pick({word, word, word, word << shift, word << shift, ~(word << shift),
                             1U << shift, ~0U << shift, ~(~0U << shift)}) %
               hidden_bit;
    }

    /// Positive and finite. A field below 1 gives a subnormal of that size.
    std::uint32_t with_field(int field) {
        const std::uint32_t bits = fraction();
        return field >= 1 ? std::min(field, fpu::largest_finite_field) * hidden_bit + bits
                          : (hidden_bit + bits) >> std::min(1 - field, fpu::fraction_bits);
    }
    std::uint32_t positive() { return with_field(between(-22, fpu::largest_finite_field)); }

    std::uint32_t of_any_class() {
        const std::uint32_t bit = 1U << random_.below(31);
        const std::uint32_t subnormal =
            random_.pick({with_field(between(-22, 0)), with_field(0), 1U, hidden_bit - 1});
        const std::uint32_t extreme =
            random_.pick({hidden_bit, with_field(1), with_field(254), fpu::infinity - 1});
        const std::uint32_t familiar = float_word(random_.pick({0.5F, 1.0F, 1.0F, 2.0F, 3.0F}));
        // One bit away from a special value, as a faulty comparator would confuse them.
        const std::uint32_t almost = random_.pick({0U, fpu::infinity, fpu::float_one}) ^ bit;
        const std::uint32_t nan = fpu::infinity | std::max(fraction(), 1U);
        return either_sign(random_.pick({0U, 0U, 0U, fpu::infinity, fpu::infinity, fpu::infinity,
                                         nan, nan, subnormal, subnormal, subnormal, extreme,
                                         extreme, familiar, familiar, almost, almost, positive()}));
    }

    /// Near underflow, near overflow, near 1 or anywhere.
    int result_field() {
        return random_.pick(
            {between(-25, 3), between(252, 256), between(120, 134), between(1, 254)});
    }

    OperandPair neighbours() {
        const int field = random_.one_in(5) ? between(0, 1) : result_field();
        const std::uint32_t first = with_field(field);
        const std::uint32_t second =
            random_.pick({fpu::absolute(near(first, 23)), first ^ 1U << random_.below(31),
                          with_field(field + between(-3, 3)), with_field(field + between(-27, 27)),
                          with_field(field + between(-70, 70)), first});
        return {either_sign(first), either_sign(second)};
    }

    /// For DATA * TEMP^power.
    OperandPair factors(int power) {
        if (random_.one_in(8)) { // a quotient can be a tie only if it is subnormal
            return {either_sign(with_field(between(-3, 1))), float_word(power > 0 ? 0.5F : 2.0F)};
        }
        if (power < 0 && random_.one_in(4)) {
            return tied_quotient();
        }
        if (random_.one_in(8)) { // the product is almost 1
            const std::uint32_t factor = with_field(between(100, 154));
            return {factor, fpu_result(code_of("FDIV"), fpu::float_one, factor)};
        }
        const int result = result_field();
        const int second = random_.one_in(2) ? between(-22, 254) : between(100, 154);
        const std::uint32_t kept_bits = random_.one_in(5) ? fpu::infinity : ~0U;
        const std::uint32_t temp = with_field(second) & kept_bits;
        return {either_sign(with_field(result - power * (second - fpu::exponent_bias))),
                either_sign(temp)};
    }

    /// An odd multiple of 2^-150. Only a tie shows an error in the divider's lowest bits.
    OperandPair tied_quotient() {
        const unsigned odd_bits = random_.between(2, 16);
        const std::uint32_t divisor =
            random_.between(151 * hidden_bit, 230 * hidden_bit) & ~0U << odd_bits;
        const std::uint32_t odd = whole(static_cast<int>(random_.below(1U << odd_bits) | 1U));
        const std::uint32_t dividend = fpu_result(code_of("FMUL"), divisor, odd) - 150 * hidden_bit;
        return {either_sign(dividend), either_sign(divisor)};
    }

    /// The base-2 logarithm of a result.
    std::uint32_t doublings() {
        const int field = random_.one_in(8) ? between(-400, 650) : result_field();
        const int sixty_fourths = (field - fpu::exponent_bias) * 64 + between(0, 63);
        return float_word(static_cast<float>(sixty_fourths) / 64);
    }

    OperandPair base_and_exponent() {
        switch (random_.below(14)) {
        case 0: return random_.pick(hard_roundings::power);
        case 1: // many of these squares and cubes lie halfway between two floats
            return random_.one_in(2)
                       ? OperandPair{either_sign(whole(between(4097, 5791))), float_word(2)}
                       : OperandPair{either_sign(whole(between(257, 322))), float_word(3)};
        case 2:
        case 3:
        case 4:
            return {random_.pick({fpu::float_one, near(fpu::float_one, 8)}) | fpu::sign_bit,
                    either_sign(of_doubtful_parity())};
        case 5: return {either_sign(fpu::float_one), of_any_class()};
        case 6:
        case 7: { // reciprocals, squares and cubes that leave the normal range
            const std::uint32_t base =
                either_sign(random_.pick({with_field(between(-1, 1)), with_field(between(252, 254)),
                                          with_field(between(52, 64)), with_field(between(78, 84)),
                                          with_field(between(169, 176)), positive()}));
            return {base, either_sign(whole(random_.pick({1, 1, 2, 3, between(1, 40)})))};
        }
        case 8:
        case 9: return random_.pick(hard_roundings::power_on_edge);
        default: break;
        }
        const std::uint32_t base = random_.one_in(2) ? near(fpu::float_one, 23) : positive();
        const std::uint32_t exponent =
            fpu_result(code_of("FDIV"), doublings(), fpu_result(code_of("FLOG2"), base, 0));
        return {fpu::with_sign(random_.one_in(6), base), exponent};
    }

    /// At each size, one bit decides whether an exponent is odd, even or no integer.
    std::uint32_t of_doubtful_parity() {
        const int point = between(-2, fpu::fraction_bits + 1);
        const std::uint32_t word = with_field(fpu::exponent_bias + fpu::fraction_bits - point);
        if (point < 0 || point > fpu::fraction_bits) {
            return word;
        }
        const std::uint32_t unit = 1U << point;
        const std::uint32_t integer = word & ~(unit - 1);
        return random_.pick({integer | unit, integer & ~unit,
                             integer | unit >> random_.between(1, std::max(point, 1))});
    }

    static std::uint32_t whole(int value) { return float_word(static_cast<float>(value)); }

    std::uint32_t angle(const hard_roundings::Arguments& hard) {
        constexpr std::uint32_t quarter_pi = 0x3F490FDB;
        const std::uint32_t on_border = fpu_result(
            code_of("FMUL"), whole(static_cast<int>(short_word(random_, 12))), quarter_pi);
        return random_.pick({random_.pick(hard), angle_nearest_an_axis(between(127, 254)),
                             angle_nearest_an_axis(between(127, 254)),
                             with_field(between(110, 135)), with_field(between(126, 254)),
                             fpu::absolute(near(on_border, 3))});
    }

    std::uint32_t exponent_of_e() {
        constexpr std::uint32_t ln_2 = 0x3F317218;
        return random_.pick({random_.pick(hard_roundings::exponential),
                             fpu_result(code_of("FMUL"), doublings(), ln_2),
                             fpu_result(code_of("FMUL"), doublings(), ln_2),
                             either_sign(with_field(between(98, 137))),
                             either_sign(with_field(between(60, 98)))});
    }

    std::uint32_t radicand() {
        const std::uint32_t root = with_field(between(54, 190));
        return random_.pick({positive(), near(fpu_result(code_of("FMUL"), root, root), 1)});
    }

    std::uint32_t antilogarithm(const hard_roundings::Arguments& hard) {
        const std::uint32_t power_of_ten = fpu_result(
            code_of("FPOW"), whole(10), whole(random_.pick({0, between(-10, 10), between(1, 10)})));
        return random_.pick({random_.pick(hard), near(fpu::float_one, 24), positive(), positive(),
                             near(with_field(between(120, 134)) & 0x7FC00000U, 2), power_of_ten});
    }

    std::uint32_t integer() {
        const std::uint32_t significand = hidden_bit + fraction();
        const std::uint32_t tie = (2 * significand + 1) << random_.below(7);
        const std::uint32_t size = random_.pick({tie, near(tie, 6), edgy_word(random_)});
        return random_.pick({size, 0 - size});
    }

    Random& random_;
};

} // namespace

OperandPair fpu_operands(Random& random, Operation operation) {
    return FloatMaker(random).operands(operation.code);
}

} // namespace oddcore::attowpu
