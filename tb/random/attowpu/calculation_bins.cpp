#include "oddcore/random/attowpu/calculation_bins.hpp"

#include "oddcore/systemc/attowpu/fpu/binary32.hpp"
#include "oddcore/systemc/attowpu/units/calculators.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <numbers>
#include <set>

namespace oddcore::attowpu {
namespace {

std::string_view sign_class(std::uint32_t word) {
    return word == 0 ? "zero" : fpu::is_negative(word) ? "negative" : "positive";
}

std::string_view integer_class(std::uint32_t word) {
    return word == UINT32_MAX ? "-1" : word == fpu::sign_bit ? "lowest" : sign_class(word);
}

std::string_view float_class(std::uint32_t word) {
    constexpr std::array<std::string_view, 8> names{
        "+0", "-0", "+subnormal", "-subnormal", "+normal", "-normal", "+infinity", "-infinity"};
    const std::size_t size = fpu::is_zero(word)               ? 0
                             : fpu::exponent_field(word) == 0 ? 1
                             : fpu::is_finite(word)           ? 2
                                                              : 3;
    return fpu::is_nan(word) ? "NaN" : names.at(2 * size + (word >> 31U));
}

/// The classes of DATA, TEMP and the result. An operand that is not read has none.
using Classes = std::array<std::string_view, 3>;

Classes classes_of(Operation operation, OperandPair operands) {
    const auto code = static_cast<std::uint8_t>(operation.code);
    const bool is_alu = operation.unit == alu_unit;
    const auto result =
        (is_alu ? alu_calculation : fpu_calculation)(code, operands.data, operands.temp);
    const auto operand_class = is_alu || code == code_of("FTOFLT") ? integer_class : float_class;
    const bool gives_integer = is_alu || operation.is({"FISINF", "FTOINT", "FMAXN", "FMINN"});
    const bool is_unary =
        is_alu ? operation.is({"NOTB", "NOTL", "BOOL"})
               : code == code_of("FABS") || (code >= code_of("FSIN") && code <= code_of("FTOFLT"));
    return {operand_class(operands.data), is_unary ? "alone" : operand_class(operands.temp),
            !result ? "nothing" : (gives_integer ? sign_class : float_class)(*result)};
}

/// The borders of each class and enough values between them to give every outcome there is.
std::vector<std::uint32_t> witnesses(unsigned unit) {
    std::vector<std::uint32_t> words{0, 1, 2, 0x7FFFFFFF, 0x40000000, 0x40400000, 0x7F800000};
    if (unit == alu_unit) {
        words.insert(words.end(), {3, 4, 5, 31, 32, 33, 34, 35, 0x55555555});
    } else {
        words.insert(words.end(), {0x00400000, 0x007FFFFF, 0x00800000, 0x00800001, 0x33800000,
                                   0x3F000000, 0x3F7FFFFF, 0x3F800000, 0x3F800001, 0x40A00000,
                                   0x42C80000, 0x43020000, 0x43030000, 0x4B800000, 0x7F7FFFFF});
    }
    for (const std::uint32_t word : std::vector(words)) {
        words.insert(words.end(), {word | fpu::sign_bit, unit == alu_unit ? 0 - word : word});
    }
    std::ranges::sort(words);
    words.erase(std::unique(words.begin(), words.end()), words.end());
    return words;
}

/// Most combinations cannot happen. Those that can are found by calculating, not from what the
/// random programs reach.
std::vector<std::string> possible_outcomes() {
    std::vector<std::string> names;
    for (const unsigned unit : {alu_unit, fpu_unit}) {
        const std::vector<std::uint32_t> words = witnesses(unit);
        for (Operation operation{unit, 1}; !operation.name().empty(); ++operation.code) {
            std::set<Classes> seen;
            for (std::size_t i = 0; i < words.size() * words.size(); ++i) {
                seen.insert(
                    classes_of(operation, {words[i / words.size()], words[i % words.size()]}));
            }
            for (const auto& [data, temp, result] : seen) {
                names.push_back(
                    fmt::format("{} {} {} gives {}", operation.title(), data, temp, result));
            }
        }
    }
    return names;
}

/// Close enough to tell a tie of the basic operations, and a near miss of the others.
std::optional<double> true_value(Operation operation, OperandPair operands) {
    const double x = std::bit_cast<float>(operands.data);
    const double y = std::bit_cast<float>(operands.temp);
    switch (operation.code) {
    case code_of("FADD"): return x + y;
    case code_of("FSUB"): return x - y;
    case code_of("FMUL"): return x * y;
    case code_of("FDIV"): return x / y;
    case code_of("FSIN"): return std::sin(x);
    case code_of("FTAN"): return std::tan(x);
    case code_of("FEXP"): return std::exp(x);
    case code_of("FSQRT"): return std::sqrt(x);
    case code_of("FLOG2"): return std::log2(x);
    case code_of("FLOG10"): return std::log10(x);
    case code_of("FLN"): return std::log(x);
    case code_of("FTOFLT"): return static_cast<std::int32_t>(operands.data);
    case code_of("FPOW"): return std::pow(x, y);
    default: return std::nullopt;
    }
}

void observe_rounding(Bins& bins, Operation operation, double size) {
    if (!std::isnormal(size) || size >= 0x1p128) {
        return;
    }
    const double units = std::ldexp(size, 23 - std::max(std::ilogb(size), -126));
    const double rest = units - std::floor(units);
    const std::string_view name = operation.name();
    // Of these three only a zero is exact, though a double cannot always tell.
    bins.hit_named_if(rest != 0 || !operation.is({"FSIN", "FTAN", "FLN"}), "rounding", name,
                      rest == 0    ? "exact"
                      : rest < 0.5 ? "down"
                                   : "up");
    bins.hit_named_if(rest > 0.5 && units > 0xFFFFFF &&
                          operation.is({"FADD", "FSUB", "FMUL", "FTOFLT", "FSIN"}),
                      "rounding", name, "carries into the exponent");
    if (operation.is({"FADD", "FSUB", "FMUL", "FDIV", "FTOFLT", "FPOW"})) {
        bins.hit_named_if(rest == 0.5, "rounding", name,
                          std::fmod(units, 2) < 1 ? "tie down" : "tie up");
    }
    if (operation.is({"FSIN", "FTAN", "FEXP", "FLOG2", "FLOG10", "FLN", "FPOW"})) {
        bins.hit_named_if(rest != 0.5 && std::fabs(rest - 0.5) < 0x1p-20, "rounding", name,
                          rest < 0.5 ? "just below a tie" : "just above a tie");
    }
}

void observe_angle(Bins& bins, std::string_view name, std::uint32_t word) {
    const double angle = std::bit_cast<float>(fpu::absolute(word));
    const double turn = std::atan2(-std::sin(angle), -std::cos(angle)) / std::numbers::pi + 1;
    const auto field = static_cast<std::uint32_t>(fpu::exponent_field(word));
    bins.hit_named("angle", name, field < 151 ? "moderate" : "huge", "in octant",
                   std::min(static_cast<std::uint32_t>(4 * turn), 7U));
    bins.hit_named_if(field > 126 && std::fabs(std::sin(2 * angle)) < 0x1p-16,
                      "angle near an axis, with exponent field", field);
}

void observe_power(Bins& bins, OperandPair operands) {
    const double base = std::bit_cast<float>(operands.data);
    const double size = std::fabs(std::bit_cast<float>(operands.temp));
    if (base < 0 && size >= 1 && size < 0x1p24) {
        const double rest = std::fmod(size, 2);
        const auto bits = static_cast<std::uint32_t>(std::ilogb(size) + 1);
        bins.hit_named("power of a negative to",
                       rest == 0   ? "an even"
                       : rest == 1 ? "an odd"
                                   : "a broken",
                       "number of", bits, "bits");
    }
    bins.hit_named_if(base != 1 && std::fabs(base - 1) < 0x1p-16 && size > 0x1p20 && size < 0x1p30,
                      "power of almost 1 to a huge number");
    bins.hit_named_if(std::fabs(base) == 1 && std::isinf(size), "power of 1 or -1 to an infinity");
    bins.hit_named_if(base == 1 && std::isnan(size), "power of 1 to NaN");
}

void observe_float_corners(Bins& bins, Operation operation, OperandPair operands) {
    const std::optional<double> value = true_value(operation, operands);
    if (!value) {
        return;
    }
    observe_rounding(bins, operation, std::fabs(*value));
    const std::string_view name = operation.name();
    const double data = std::bit_cast<float>(operands.data);
    if (operation.is({"FADD", "FSUB"}) && std::isnormal(*value)) {
        const int lost = std::ilogb(data == 0 ? *value : data) - std::ilogb(*value);
        bins.hit_named_if(lost > 0, "cancellation of",
                          static_cast<std::uint32_t>(std::min(lost, 23)), "bits");
    } else if (operation.is({"FSIN", "FTAN"}) && std::isfinite(data)) {
        observe_angle(bins, name, operands.data);
    } else if (operation.is({"FLOG2", "FLOG10", "FLN"}) && data > 0 && data != 1) {
        bins.hit_named_if(std::fabs(data - 1) < 0x1p-16, "logarithm", name,
                          data < 1 ? "just below 1" : "just above 1");
        bins.hit_named_if(std::has_single_bit(fpu::significand(operands.data)) &&
                              std::isfinite(data),
                          "logarithm", name, "of a power of 2");
    } else if (operation.is({"FPOW"})) {
        observe_power(bins, operands);
    }
}

void declare_float_corners(Bins& bins) {
    bins.declare_cross("rounding", {{"FADD", "FSUB", "FMUL", "FDIV", "FSIN", "FTAN", "FEXP",
                                     "FSQRT", "FLOG2", "FLOG10", "FLN", "FTOFLT", "FPOW"},
                                    {"down", "up"}});
    bins.declare_cross("rounding", {{"FADD", "FSUB", "FMUL", "FDIV", "FEXP", "FSQRT", "FLOG2",
                                     "FLOG10", "FTOFLT", "FPOW"},
                                    {"exact"}});
    bins.declare_cross("rounding",
                       {{"FADD", "FSUB", "FMUL", "FTOFLT", "FSIN"}, {"carries into the exponent"}});
    bins.declare_cross(
        "rounding", {{"FADD", "FSUB", "FMUL", "FDIV", "FTOFLT", "FPOW"}, {"tie down", "tie up"}});
    bins.declare_cross("rounding", {{"FSIN", "FTAN", "FEXP", "FLOG2", "FLOG10", "FLN", "FPOW"},
                                    {"just below a tie", "just above a tie"}});
    bins.declare_cross("angle", {{"FSIN", "FTAN"},
                                 {"moderate in octant", "huge in octant"},
                                 {"0", "1", "2", "3", "4", "5", "6", "7"}});
    for (int field = 127; field <= fpu::largest_finite_field; ++field) {
        bins.declare(fmt::format("angle near an axis, with exponent field {}", field));
    }
    bins.declare_cross("logarithm", {{"FLOG2", "FLOG10", "FLN"},
                                     {"just below 1", "just above 1", "of a power of 2"}});
    bins.declare_cross("power of",
                       {{"almost 1 to a huge number", "1 or -1 to an infinity", "1 to NaN"}});
    for (int bits = 1; bits <= fpu::fraction_bits; ++bits) {
        bins.declare(fmt::format("cancellation of {} bits", bits));
        bins.declare(fmt::format("power of a negative to a broken number of {} bits", bits));
        bins.declare(fmt::format("power of a negative to an odd number of {} bits", bits + 1));
        bins.declare(fmt::format("power of a negative to an even number of {} bits", bits + 1));
    }
    bins.declare("power of a negative to an odd number of 1 bits");
}

} // namespace

void declare_calculations(Bins& bins) {
    static const std::vector<std::string> outcomes = possible_outcomes();
    for (const std::string& name : outcomes) {
        bins.declare(name);
    }
    for (const std::string_view name : {"RL", "RR", "SL", "SR"}) {
        for (int count = 0; count < (name.starts_with('R') ? 33 : 32); ++count) {
            bins.declare(fmt::format("shift {} by {}", name, count));
        }
    }
    declare_float_corners(bins);
}

void observe_calculation(Bins& bins, Operation operation, OperandPair operands) {
    if (operation.name().empty() || operation.code == code_of("ZERO")) {
        return;
    }
    const auto [data, temp, result] = classes_of(operation, operands);
    bins.hit_named(operation.kind().name, operation.name(), data, temp, "gives", result);
    if (operation.unit == fpu_unit) {
        observe_float_corners(bins, operation, operands);
    } else if (operation.is({"RL", "RR", "SL", "SR"})) {
        bins.hit_named("shift", operation.name(), "by",
                       operands.temp % (operation.is({"RL", "RR"}) ? 33 : 32));
    }
}

} // namespace oddcore::attowpu
