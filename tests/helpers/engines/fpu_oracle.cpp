#include "fpu_oracle.hpp"

#include "oddcore/isa/attowpu/units.hpp"

#include <mpfr.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>
#include <stdexcept>
#include <utility>

namespace oddcore::test {
namespace {

using attowpu::code_of;
using Words = std::vector<std::uint32_t>;

constexpr std::uint32_t sign_bit = 0x80000000;
constexpr std::uint32_t one = 0x3F800000;

float as_float(std::uint32_t word) {
    return std::bit_cast<float>(word);
}

std::uint32_t word_of(double value) {
    return std::isnan(value) ? 0x7FC00000 : std::bit_cast<std::uint32_t>(static_cast<float>(value));
}

bool reads_temp(std::uint8_t code) {
    return (code >= code_of("FADD") && code <= code_of("FDIV")) ||
           (code >= code_of("FMAX") && code <= code_of("FMINN")) || code == code_of("FPOW");
}

bool is_approximate(std::uint8_t code) {
    return (code >= code_of("FSIN") && code <= code_of("FLN") && code != code_of("FSQRT")) ||
           code == code_of("FPOW");
}

// ---- Edge cases

Words landmarks() {
    Words words{0x00000000, 0x00000001, 0x00000002, 0x00000003, 0x00400000, 0x007FFFFF, 0x00800000,
                0x00800001, 0x00FFFFFF, 0x33000000, 0x33800000, 0x33800001, 0x3F7FFFFF, 0x3F800001,
                0x3FBFFFFF, 0x3FFFFFFF, 0x4AFFFFFF, 0x4B000000, 0x4B000001, 0x4B7FFFFF, 0x4B800000,
                0x4B800001, 0x4EFFFFFF, 0x4F000000, 0x4F000001, 0x72FFFFFF, 0x73000000, 0x7F000000,
                0x7F7FFFFE, 0x7F7FFFFF, 0x7F800000, 0x7F800001, 0x7FC00000, 0x7FFFFFFF};
    for (const double value :
         {0.1,  0.25,  0.5,   0.75,  1.0,   1.5,   2.0,   2.5,   3.0,   4.0,   9.0,
          10.0, 126.0, 127.0, 128.0, 149.0, 150.0, 151.0, 255.0, 256.0, 4097.0}) {
        words.push_back(word_of(value));
    }
    const std::size_t positives = words.size();
    for (std::size_t index = 0; index < positives; ++index) {
        words.push_back(words[index] | sign_bit);
    }
    return words;
}

void add_with_neighbours(Words& words, std::uint32_t centre) {
    for (std::uint32_t offset = 0; offset <= 4; ++offset) {
        words.push_back(centre + offset - 2);
        words.push_back((centre + offset - 2) ^ sign_bit);
    }
}

/// m * 2^e is nearest a multiple of pi/2 when m is the denominator of a convergent of the
/// continued fraction of 2^e * 2/pi, so these include the closest binary32 of all.
void add_angles_near_axes(Words& words) {
    MPFR_DECL_INIT(rest, 512);
    for (int exponent = -23; exponent <= 104; ++exponent) {
        mpfr_const_pi(rest, MPFR_RNDN);
        mpfr_d_div(rest, std::ldexp(2.0, exponent), rest, MPFR_RNDN);
        double previous = 0;
        for (double denominator = 1; denominator < 0x1p24;) {
            add_with_neighbours(words, word_of(std::ldexp(denominator, exponent)));
            mpfr_frac(rest, rest, MPFR_RNDN);
            mpfr_ui_div(rest, 1, rest, MPFR_RNDN);
            const double term = std::floor(mpfr_get_d(rest, MPFR_RNDZ));
            previous = std::exchange(denominator, term * denominator + previous);
        }
    }
    for (int octant = 1; octant <= 256; ++octant) {
        add_with_neighbours(words, word_of(octant * std::numbers::pi / 4));
    }
}

Words edge_arguments(std::uint8_t code) {
    Words words = landmarks();
    for (int exponent = -149; exponent <= 127; ++exponent) {
        add_with_neighbours(words, word_of(std::ldexp(1.0, exponent)));
        add_with_neighbours(words, word_of(std::ldexp(1.5, exponent)));
    }
    for (int exponent = -45; exponent <= 38; ++exponent) {
        add_with_neighbours(words, word_of(std::pow(10.0, exponent)));
    }
    if (code == code_of("FSIN") || code == code_of("FTAN")) {
        add_angles_near_axes(words);
    } else if (code == code_of("FEXP")) {
        for (int doublings = 1; doublings <= 257; ++doublings) {
            add_with_neighbours(words, word_of(doublings * std::numbers::ln2));
        }
    } else if (code == code_of("FTOFLT")) {
        for (unsigned bit = 0; bit < 32; ++bit) {
            const std::uint32_t power = 1U << bit;
            const std::uint32_t half_ulp = power >> 24U;
            for (const std::uint32_t value : {power, power + half_ulp, power + 3 * half_ulp}) {
                add_with_neighbours(words, value);
                add_with_neighbours(words, 0 - value);
            }
        }
    }
    return words;
}

void add_exact_powers(std::vector<FpuOperands>& pairs) {
    for (int exponent = -152; exponent <= 130; ++exponent) {
        for (const double base : {2.0, -2.0, 0.5, 10.0}) {
            pairs.push_back({word_of(base), word_of(exponent)});
        }
    }
    for (int root = 2; root <= 40; ++root) {
        for (int exponent = 1; exponent <= 16; ++exponent) {
            pairs.push_back({word_of(-root), word_of(exponent)});
            pairs.push_back({word_of(root * root), word_of(exponent / 2.0)});
        }
    }
}

// ---- Random cases

/// Takes raw words from the engine, since the standard distributions differ between libraries.
class OperandMaker {
public:
    explicit OperandMaker(std::uint32_t seed) : random_(seed) {}

    std::uint32_t word() { return static_cast<std::uint32_t>(random_()); }

    FpuOperands pair(std::uint8_t code) {
        if (below(4) == 0) {
            return {word(), word()};
        }
        switch (code) {
        case code_of("FMUL"): return factors(1);
        case code_of("FDIV"): return factors(-1);
        case code_of("FPOW"): return base_and_exponent();
        default: return reads_temp(code) ? similar_sizes() : FpuOperands{argument(code), word()};
        }
    }

private:
    int below(int limit) { return static_cast<int>(word() % limit); }
    int between(int low, int high) { return low + below(high - low + 1); }
    double real_between(double low, double high) { return low + (high - low) * word() * 0x1p-32; }
    std::uint32_t either_sign(std::uint32_t value) { return value ^ (word() & sign_bit); }

    /// As likely to be short as long.
    std::uint32_t up_to_bits(int bits) {
        const int length = between(1, bits);
        return word() >> (32 - length);
    }

    std::uint32_t near(std::uint32_t centre, int bits) {
        const std::uint32_t distance = up_to_bits(bits);
        return below(2) == 0 ? centre + distance : centre - distance;
    }

    /// Positive. Half end in a run of zeros, which makes for ties and exact results.
    std::uint32_t with_exponent(int exponent) {
        const int zeros = below(2) == 0 ? 0 : below(24);
        const std::uint32_t significand = ((word() >> 8U) | 0x800000U) >> zeros << zeros;
        return word_of(std::ldexp(significand, std::clamp(exponent, -149, 127) - 23));
    }

    std::uint32_t positive() { return with_exponent(between(-149, 127)); }

    /// A binary exponent for a result: near underflow, near overflow or anywhere.
    double result_exponent() {
        switch (below(4)) {
        case 0: return real_between(-152, -124);
        case 1: return real_between(126, 129);
        case 2: return real_between(-4, 4);
        default: return real_between(-150, 128);
        }
    }

    FpuOperands similar_sizes() {
        const int exponent = static_cast<int>(result_exponent());
        const std::uint32_t first = with_exponent(exponent);
        const std::uint32_t second =
            below(3) == 0 ? near(first, 23) : with_exponent(exponent + between(-27, 27));
        return {either_sign(first), either_sign(second)};
    }

    /// For DATA * TEMP^power.
    FpuOperands factors(int power) {
        const int result = static_cast<int>(result_exponent());
        const int second = between(-149, 127);
        return {either_sign(with_exponent(result - power * second)),
                either_sign(with_exponent(second))};
    }

    FpuOperands base_and_exponent() {
        if (below(5) == 0) {
            return {either_sign(with_exponent(between(-6, 6))), word_of(between(-24, 24))};
        }
        const std::uint32_t base = below(2) == 0 ? near(one, 23) : positive();
        const double exponent = result_exponent() / std::log2(double{as_float(base)});
        if (below(4) == 0) {
            return {base | sign_bit, word_of(std::round(exponent))};
        }
        return {base, word_of(exponent)};
    }

    std::uint32_t argument(std::uint8_t code) {
        const bool either = below(2) == 0;
        switch (code) {
        case code_of("FSIN"):
        case code_of("FTAN"):
            return either_sign(either ? with_exponent(between(-14, 30))
                                      : word_of(up_to_bits(20) * std::numbers::pi / 2));
        case code_of("FEXP"):
            return either ? either_sign(with_exponent(between(-27, 6)))
                          : word_of(result_exponent() * std::numbers::ln2);
        case code_of("FSQRT"):
        case code_of("FLOG2"):
        case code_of("FLOG10"):
        case code_of("FLN"): return either ? near(one, 24) : positive();
        case code_of("FTOINT"): return either_sign(with_exponent(between(-2, 32)));
        case code_of("FTOFLT"): return near(0, 31);
        default: return either_sign(positive());
        }
    }

    std::mt19937 random_;
};

// ---- Judging

// Above 50 bits, rounding a sum, product, quotient or root a second time does no harm.
constexpr mpfr_prec_t precision = 120;

/// Returns whether `value` is exact.
bool calculate(mpfr_ptr value, std::uint8_t code, mpfr_srcptr data, mpfr_srcptr temp) {
    switch (code) {
    case code_of("FADD"): return mpfr_add(value, data, temp, MPFR_RNDN) == 0;
    case code_of("FSUB"): return mpfr_sub(value, data, temp, MPFR_RNDN) == 0;
    case code_of("FMUL"): return mpfr_mul(value, data, temp, MPFR_RNDN) == 0;
    case code_of("FDIV"): return mpfr_div(value, data, temp, MPFR_RNDN) == 0;
    case code_of("FSIN"): return mpfr_sin(value, data, MPFR_RNDN) == 0;
    case code_of("FTAN"): return mpfr_tan(value, data, MPFR_RNDN) == 0;
    case code_of("FEXP"): return mpfr_exp(value, data, MPFR_RNDN) == 0;
    case code_of("FSQRT"): return mpfr_sqrt(value, data, MPFR_RNDN) == 0;
    case code_of("FLOG2"): return mpfr_log2(value, data, MPFR_RNDN) == 0;
    case code_of("FLOG10"): return mpfr_log10(value, data, MPFR_RNDN) == 0;
    case code_of("FLN"): return mpfr_log(value, data, MPFR_RNDN) == 0;
    case code_of("FMAX"):
        return mpfr_set(value, mpfr_greater_p(data, temp) != 0 ? data : temp, MPFR_RNDN) == 0;
    case code_of("FMIN"):
        return mpfr_set(value, mpfr_greater_p(data, temp) != 0 ? temp : data, MPFR_RNDN) == 0;
    case code_of("FPOW"): return mpfr_pow(value, data, temp, MPFR_RNDN) == 0;
    case code_of("ZERO"): return mpfr_set_ui(value, 0, MPFR_RNDN) == 0;
    default: throw std::invalid_argument("the FPU has no such command");
    }
}

std::uint32_t integer_part(mpfr_srcptr value) {
    return mpfr_fits_sint_p(value, MPFR_RNDZ) != 0
               ? static_cast<std::uint32_t>(mpfr_get_si(value, MPFR_RNDZ))
               : sign_bit;
}

FpuVerdict exactly(std::uint32_t expected, std::uint32_t result) {
    const bool same = result == expected;
    return {same, expected, same ? 0 : std::numeric_limits<double>::infinity()};
}

/// In units of the spacing of binary32 at the true value. An infinity counts as 2^128.
double error_ulps(mpfr_srcptr truth, float result) {
    MPFR_DECL_INIT(error, precision);
    mpfr_sub_d(error, truth, std::clamp(double{result}, -0x1p128, 0x1p128), MPFR_RNDN);
    mpfr_div_2si(error, error, std::max<mpfr_exp_t>(mpfr_get_exp(truth) - 24, -149), MPFR_RNDN);
    return std::fabs(mpfr_get_d(error, MPFR_RNDN));
}

} // namespace

std::vector<FpuOperands> fpu_operands(std::uint8_t code, std::size_t random_count,
                                      std::uint32_t seed) {
    OperandMaker maker(seed * 32 + code);
    std::vector<FpuOperands> pairs;
    if (reads_temp(code)) {
        const Words words = landmarks();
        for (const std::uint32_t data : words) {
            for (const std::uint32_t temp : words) {
                pairs.push_back({data, temp});
            }
        }
    } else {
        for (const std::uint32_t data : edge_arguments(code)) {
            pairs.push_back({data, maker.word()});
        }
    }
    if (code == code_of("FPOW")) {
        add_exact_powers(pairs);
    }
    for (std::size_t count = 0; count < random_count; ++count) {
        pairs.push_back(maker.pair(code));
    }
    return pairs;
}

FpuVerdict judge_fpu(std::uint8_t code, FpuOperands operands, std::uint32_t result) {
    MPFR_DECL_INIT(data, 32);
    MPFR_DECL_INIT(temp, 32);
    mpfr_set_flt(data, as_float(operands.data), MPFR_RNDN);
    mpfr_set_flt(temp, as_float(operands.temp), MPFR_RNDN);
    switch (code) {
    case code_of("FISINF"): return exactly(mpfr_inf_p(data) ? 1 : 0, result);
    case code_of("FMAXN"): return exactly(mpfr_greater_p(temp, data) != 0 ? 1 : 0, result);
    case code_of("FMINN"): return exactly(mpfr_less_p(temp, data) != 0 ? 1 : 0, result);
    // IEEE 754 defines it on the bits, so even a NaN keeps all but its sign.
    case code_of("FABS"): return exactly(operands.data & ~sign_bit, result);
    case code_of("FTOINT"): return exactly(integer_part(data), result);
    case code_of("FTOFLT"):
        mpfr_set_si(data, static_cast<std::int32_t>(operands.data), MPFR_RNDN);
        return exactly(word_of(mpfr_get_flt(data, MPFR_RNDN)), result);
    default: break;
    }

    MPFR_DECL_INIT(truth, precision);
    const bool exact = calculate(truth, code, data, temp);
    const std::uint32_t nearest = word_of(mpfr_get_flt(truth, MPFR_RNDN));
    const bool special = !mpfr_regular_p(truth) || mpfr_get_exp(truth) > 128;
    if (!is_approximate(code) || special || (exact && mpfr_cmp_d(truth, as_float(nearest)) == 0) ||
        std::isnan(as_float(result)) || ((result ^ nearest) & sign_bit) != 0) {
        return exactly(nearest, result);
    }
    const double error = error_ulps(truth, as_float(result));
    return {error < 1, nearest, error};
}

} // namespace oddcore::test
