#include "helpers/catch.hpp"
#include "helpers/engines/fpu_oracle.hpp"
#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/systemc/attowpu/fpu/arithmetic.hpp"
#include "oddcore/systemc/attowpu/fpu/constants.hpp"

#include <fmt/format.h>
#include <mpfr.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

using namespace oddcore;
using namespace oddcore::test;
using attowpu::code_of;
using attowpu::fpu_result;

namespace {

constexpr float inf = std::numeric_limits<float>::infinity();
constexpr float largest = std::numeric_limits<float>::max();
constexpr float smallest = 0x1p-149F;
constexpr auto quiet = std::bit_cast<float>(0x7FC00000U);
constexpr auto odd_nan = std::bit_cast<float>(0xFFC01234U);

std::uint32_t word(float value) {
    return std::bit_cast<std::uint32_t>(value);
}

std::string describe(std::uint8_t code, FpuOperands operands, std::uint32_t result) {
    return fmt::format("{} {:08X} {:08X} gave {:08X}", attowpu::commands::fpu[code], operands.data,
                       operands.temp, result);
}

struct Example {
    float data;
    float temp;
    float expected;
};

void check(std::uint8_t code, std::initializer_list<Example> examples) {
    for (const auto& [data, temp, expected] : examples) {
        const std::uint32_t result = fpu_result(code, word(data), word(temp));
        INFO(describe(code, {word(data), word(temp)}, result));
        CHECK(result == word(expected));
    }
}

struct Survey {
    std::size_t cases = 0;
    std::size_t rejected = 0;
    std::size_t not_nearest = 0;
    double worst_ulps = 0;
    std::string worst_case;

    void add(std::uint8_t code, const std::vector<FpuOperands>& pairs) {
        for (const FpuOperands& operands : pairs) {
            const std::uint32_t result = fpu_result(code, operands.data, operands.temp);
            const FpuVerdict verdict = judge_fpu(code, operands, result);
            ++cases;
            rejected += verdict.accepted ? 0 : 1;
            not_nearest += result == verdict.nearest ? 0 : 1;
            if (verdict.error_ulps > worst_ulps) {
                worst_ulps = verdict.error_ulps;
                worst_case = describe(code, operands, result);
            }
        }
    }

    void print() const {
        fmt::print("{} cases, {} not nearest, worst {:.9f} ULP {}\n", cases, not_nearest,
                   worst_ulps, worst_case);
    }

    void check() const {
        INFO(worst_case);
        CHECK(rejected == 0);
        CHECK(worst_ulps < 0.5001);
    }
};

/// floor(value * 2^point) modulo 2^64
std::uint64_t bits_of(mpfr_srcptr value, long point) {
    MPFR_DECL_INIT(shifted, 512);
    mpfr_mul_2si(shifted, value, point - 64, MPFR_RNDZ);
    mpfr_frac(shifted, shifted, MPFR_RNDZ);
    mpfr_mul_2si(shifted, shifted, 64, MPFR_RNDZ);
    return mpfr_get_ui(shifted, MPFR_RNDZ);
}

} // namespace

TEST_CASE("attowpu: every FPU command agrees with MPFR") {
    for (std::uint8_t code = 0; code <= code_of("FPOW"); ++code) {
        Survey survey;
        survey.add(code, fpu_operands(code));
        CHECK(survey.cases > 100'000);
        survey.check();
    }
}

// This and the next are hidden for their length. They print the figures in docs/attowpu-fpu.md.
TEST_CASE("attowpu: FPU accuracy on millions of chosen operands", "[.fpu-survey]") {
    for (const std::uint8_t code :
         {code_of("FSIN"), code_of("FTAN"), code_of("FEXP"), code_of("FLOG2"), code_of("FLOG10"),
          code_of("FLN"), code_of("FPOW")}) {
        Survey survey;
        survey.add(code, fpu_operands(code, 3'000'000));
        survey.print();
        survey.check();
    }
}

TEST_CASE("attowpu: FPU accuracy on every 31st word", "[.fpu-survey]") {
    const std::initializer_list<std::pair<std::uint8_t, double (*)(double)>> functions{
        {code_of("FSIN"), [](double x) { return std::sin(x); }},
        {code_of("FTAN"), [](double x) { return std::tan(x); }},
        {code_of("FEXP"), [](double x) { return std::exp(x); }},
        {code_of("FLOG2"), [](double x) { return std::log2(x); }},
        {code_of("FLOG10"), [](double x) { return std::log10(x); }},
        {code_of("FLN"), [](double x) { return std::log(x); }}};
    for (const auto& [code, host] : functions) {
        // MPFR is slow, so it sees only the results that the host's double does not confirm.
        Survey survey;
        for (std::uint64_t next = 0; next <= 0xFFFFFFFF; next += 31) {
            const auto data = static_cast<std::uint32_t>(next);
            const auto expected = static_cast<float>(host(std::bit_cast<float>(data)));
            if (fpu_result(code, data, 0) != word(std::isnan(expected) ? quiet : expected)) {
                survey.add(code, {{data, 0}});
            }
        }
        fmt::print("{} differs from the host in ", attowpu::commands::fpu[code]);
        survey.print();
        survey.check();
    }
}

TEST_CASE("attowpu: the FPU's basic operations round to even and keep subnormals") {
    check(code_of("FADD"), {{1, 0x1p-24F, 1},
                            {0x1.000002p0F, 0x1p-24F, 0x1.000004p0F},
                            {1, -1, 0},
                            {-0.0F, -0.0F, -0.0F},
                            {largest, 0x1p103F, inf},
                            {inf, -inf, quiet}});
    check(code_of("FSUB"),
          {{5, 3, 2}, {0x1p-126F, smallest, 0x1.fffffcp-127F}, {odd_nan, 1, quiet}});
    check(code_of("FMUL"), {{smallest, 0.5F, 0}, {smallest, -1.5F, -0x1p-148F}, {0, inf, quiet}});
    check(code_of("FDIV"), {{1, 3, 0x1.555556p-2F}, {1, -0.0F, -inf}, {0, 0, quiet}});
    check(code_of("FSQRT"), {{9, 0, 3}, {-0.0F, 0, -0.0F}, {-smallest, 0, quiet}, {inf, 0, inf}});
    check(code_of("ZERO"), {{1, 2, 0}});
}

TEST_CASE("attowpu: the FPU converts to and from signed integers") {
    CHECK(fpu_result(code_of("FTOINT"), word(-2.75F), 0) == 0xFFFFFFFE);
    CHECK(fpu_result(code_of("FTOINT"), word(0x1.fffffep30F), 0) == 0x7FFFFF80);
    for (const float value : {0x1p31F, -0x1p31F, -0x1p32F, inf, quiet}) {
        CHECK(fpu_result(code_of("FTOINT"), word(value), 0) == 0x80000000);
    }
    CHECK(fpu_result(code_of("FTOFLT"), 0xFFFFFFFF, 0) == word(-1));
    CHECK(fpu_result(code_of("FTOFLT"), 0x80000000, 0) == word(-0x1p31F));
    CHECK(fpu_result(code_of("FTOFLT"), 16777219, 0) == word(16777220.0F));
}

TEST_CASE("attowpu: the FPU's comparisons are false for NaN and for two zeros") {
    check(code_of("FMAX"), {{1, 2, 2}, {odd_nan, 1, 1}, {1, odd_nan, quiet}, {0, -0.0F, -0.0F}});
    check(code_of("FMIN"), {{2, 1, 1}, {odd_nan, 1, quiet}, {1, odd_nan, 1}, {0, -0.0F, 0}});
    check(code_of("FABS"), {{-2, 0, 2}, {-0.0F, 0, 0}});
    CHECK(fpu_result(code_of("FABS"), 0xFFFFFFFF, 0) == 0x7FFFFFFF);
    CHECK(fpu_result(code_of("FABS"), 0xFF800001, 0) == 0x7F800001);
    CHECK(fpu_result(code_of("FMAXN"), word(1), word(2)) == 1);
    CHECK(fpu_result(code_of("FMAXN"), word(-0.0F), word(0)) == 0);
    CHECK(fpu_result(code_of("FMINN"), word(2), word(1)) == 1);
    CHECK(fpu_result(code_of("FMINN"), word(quiet), word(1)) == 0);
    CHECK(fpu_result(code_of("FISINF"), word(-inf), 0) == 1);
    CHECK(fpu_result(code_of("FISINF"), word(quiet), 0) == 0);
}

TEST_CASE("attowpu: the FPU's functions have C's special cases") {
    for (const std::uint8_t code : {code_of("FSIN"), code_of("FTAN")}) {
        check(code, {{0, 0, 0},
                     {-0.0F, 0, -0.0F},
                     {smallest, 0, smallest},
                     {-inf, 0, quiet},
                     {odd_nan, 0, quiet}});
    }
    for (const std::uint8_t code : {code_of("FLOG2"), code_of("FLOG10"), code_of("FLN")}) {
        check(code, {{1, 0, 0},
                     {0, 0, -inf},
                     {-0.0F, 0, -inf},
                     {-1, 0, quiet},
                     {inf, 0, inf},
                     {odd_nan, 0, quiet}});
    }
    check(code_of("FEXP"), {{-0.0F, 0, 1},
                            {inf, 0, inf},
                            {-inf, 0, 0},
                            {89, 0, inf},
                            {-103, 0, smallest},
                            {-104, 0, 0},
                            {odd_nan, 0, quiet}});
    check(code_of("FPOW"), {{odd_nan, 0, 1},
                            {1, odd_nan, 1},
                            {-1, inf, 1},
                            {-1, odd_nan, quiet},
                            {-0.0F, -3, -inf},
                            {-0.0F, -2, inf},
                            {-0.0F, 3, -0.0F},
                            {-0.0F, 0.5F, 0},
                            {-inf, 3, -inf},
                            {-inf, -3, -0.0F},
                            {-inf, 0.5F, inf},
                            {-0.5F, inf, 0},
                            {0.5F, -inf, inf},
                            {-2, inf, inf},
                            {2, -inf, 0},
                            {-8, 0.5F, quiet},
                            {-1, 16777215.0F, -1},
                            {-1, largest, 1}});
}

TEST_CASE("attowpu: the FPU's functions give representable results exactly") {
    check(code_of("FLOG2"), {{8, 0, 3}, {smallest, 0, -149}});
    check(code_of("FLOG10"), {{1000, 0, 3}, {1e10F, 0, 10}});
    check(code_of("FEXP"), {{0, 0, 1}});
    check(code_of("FPOW"),
          {{2, 10, 1024}, {-3, 3, -27}, {9, 0.5F, 3}, {10, 3, 1000}, {2, -149, smallest}});
}

TEST_CASE("attowpu: FPOW rounds a halfway power to even") {
    // 4097^2 = 16785409, 11^7 = 19487171 and 29^5 = 20511149 each need 25 bits.
    check(code_of("FPOW"),
          {{4097, 2, 16785408.0F}, {11, 7, 19487172.0F}, {29, 5, 20511148.0F}, {2, -150, 0}});

    const auto pairs = fpu_operands(code_of("FMUL"));
    CHECK(std::ranges::count_if(pairs, [](FpuOperands operands) {
              const auto base = std::bit_cast<float>(operands.data);
              return !std::isnan(base) &&
                     fpu_result(code_of("FPOW"), operands.data, word(2)) != word(base * base);
          }) == 0);
}

TEST_CASE("attowpu: the FPU's constants are their true values rounded down") {
    namespace fpu = attowpu::fpu;
    MPFR_DECL_INIT(value, 512);
    mpfr_const_pi(value, MPFR_RNDN);
    CHECK(fpu::quarter_pi == bits_of(value, 61));
    mpfr_ui_div(value, 2, value, MPFR_RNDN);
    for (long index = 0; index < std::ssize(fpu::two_over_pi); ++index) {
        CHECK(fpu::two_over_pi[index] == bits_of(value, 198 - 64 * index));
    }
    mpfr_const_log2(value, MPFR_RNDN);
    CHECK(fpu::ln_2 == bits_of(value, 63));
    mpfr_ui_div(value, 1, value, MPFR_RNDN);
    CHECK(fpu::half_log2_e == bits_of(value, 62));
    mpfr_set_ui(value, 2, MPFR_RNDN);
    mpfr_log10(value, value, MPFR_RNDN);
    CHECK(fpu::log10_2 == bits_of(value, 63));
    for (unsigned n = 0; n < fpu::inverse_factorials.size(); ++n) {
        mpfr_fac_ui(value, n, MPFR_RNDN);
        mpfr_ui_div(value, 1, value, MPFR_RNDN);
        CHECK(fpu::inverse_factorials[n] == bits_of(value, 63));
    }
    for (unsigned n = 0; n < fpu::inverse_odds.size(); ++n) {
        mpfr_set_ui(value, 2 * n + 1, MPFR_RNDN);
        mpfr_ui_div(value, 1, value, MPFR_RNDN);
        CHECK(fpu::inverse_odds[n] == bits_of(value, 63));
    }
}

TEST_CASE("attowpu: the FPU's judge refuses wrong results") {
    const auto accepts = [](std::uint8_t code, float data, float temp, std::uint32_t result) {
        return judge_fpu(code, {word(data), word(temp)}, result).accepted;
    };
    // e lies between 402DF854 and 402DF855.
    CHECK(accepts(code_of("FEXP"), 1, 0, 0x402DF854));
    CHECK(accepts(code_of("FEXP"), 1, 0, 0x402DF855));
    CHECK_FALSE(accepts(code_of("FEXP"), 1, 0, 0x402DF853));
    CHECK_FALSE(accepts(code_of("FEXP"), 1, 0, 0x402DF856));
    CHECK_FALSE(accepts(code_of("FEXP"), 1, 0, word(quiet)));
    CHECK_FALSE(accepts(code_of("FEXP"), 89, 0, word(largest)));
    CHECK_FALSE(accepts(code_of("FEXP"), -200, 0, word(-0.0F)));
    CHECK_FALSE(accepts(code_of("FLOG2"), 4, 0, word(2) - 1));
    CHECK_FALSE(accepts(code_of("FLN"), -1, 0, word(odd_nan)));
    CHECK_FALSE(accepts(code_of("FDIV"), 1, 3, 0x3EAAAAAA));
}
