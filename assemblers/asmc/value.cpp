#include "oddcore/assemblers/asmc/value.hpp"

#include <fmt/format.h>

#include <array>

namespace oddcore::asmc {
namespace {

enum Priority : std::uint8_t {
    choice = 1, // || <| >|
    conjunction,
    equality,
    order,
    bit_or,
    bit_xor,
    bit_and,
    addition,
    multiplication,
    readdressing,
};

Value truth(bool holds) {
    return Value::of(holds ? 1 : 0);
}

Value multiply(std::string_view spelling, unsigned left, unsigned right) {
    if (spelling == "*") {
        return Value::of(left * right);
    }
    if (spelling == "<<" || spelling == ">>") {
        constexpr unsigned bits = 13;
        const unsigned places = std::min(right, bits);
        return Value::of(spelling == "<<" ? left << places : left >> places);
    }
    if (right == 0) {
        return Value::unknown();
    }
    return Value::of(spelling == "/" ? left / right : left % right);
}

std::optional<Value> add(const Value& left, const Value& right) {
    if ((left.is_address && right.is_address) || (left.index && right.index)) {
        return std::nullopt;
    }
    return Value{left.plus(right.number).number, left.is_address || right.is_address,
                 left.index ? left.index : right.index};
}

std::optional<Value> subtract(const Value& left, const Value& right) {
    if ((right.is_address && !left.is_address) || (right.index && right.index != left.index)) {
        return std::nullopt;
    }
    return Value{left.plus(odra::memory_words - right.number).number,
                 left.is_address && !right.is_address, right.index ? std::nullopt : left.index};
}

std::optional<Value> compare(std::string_view spelling, const Value& left, const Value& right) {
    if (left.index != right.index) {
        return std::nullopt;
    }
    const bool strictly =
        spelling.front() == '<' ? left.number < right.number : left.number > right.number;
    if (spelling.ends_with('|')) {
        return strictly ? left : right;
    }
    return truth(strictly || (spelling.ends_with('=') && left.number == right.number));
}

std::optional<Value> combine_bits(int priority, const Value& left, const Value& right) {
    if (left.index || right.index) {
        return std::nullopt;
    }
    const unsigned x = left.number;
    const unsigned y = right.number;
    switch (priority) {
    case bit_and: return Value::of(x & y);
    case bit_xor: return Value::of(x ^ y);
    case bit_or: return Value::of(x | y);
    default: return Value::address(x - x % odra::track_words + y % odra::track_words);
    }
}

std::optional<Value> calculate(std::string_view spelling, const Value& left, const Value& right) {
    if (!left.is_known || !right.is_known) {
        return Value::unknown();
    }
    switch (const int priority = priority_of(spelling)) {
    case multiplication:
        if (!left.is_plain_number() || !right.is_plain_number()) {
            return std::nullopt;
        }
        return multiply(spelling, left.number, right.number);
    case addition: return spelling == "+" ? add(left, right) : subtract(left, right);
    case order: return compare(spelling, left, right);
    case equality:
        return truth((left.number == right.number && left.index == right.index) ==
                     (spelling == "=="));
    case conjunction: return left.is_true() ? right : left;
    case choice:
        if (spelling == "||") {
            return left.is_true() ? left : right;
        }
        return compare(spelling, left, right);
    default: return combine_bits(priority, left, right);
    }
}

std::optional<odra::Address> label_after(std::string_view spelling, const Value& left,
                                         const Value& right) {
    if (spelling == "-" && right.label) {
        return std::nullopt; // a distance
    }
    if (spelling == ":" && right.label) {
        return static_cast<odra::Address>(left.number - left.number % odra::track_words +
                                          *right.label % odra::track_words);
    }
    return left.label && (left.is_address || !right.is_address) ? left.label : right.label;
}

} // namespace

Value Value::plus(std::size_t words) const {
    Value sum = *this;
    sum.number = static_cast<odra::Address>((number + words) % odra::memory_words);
    sum.label.reset();
    return sum;
}

std::string_view Value::type_name() const {
    if (is_address) {
        return index ? "an indexed address" : "an address";
    }
    return index ? "an indexed number" : "a number";
}

std::string Value::printed() const {
    return fmt::format("{}{:05o}{}", is_address ? '*' : ' ', number,
                       index ? fmt::format("+B{}", *index) : "");
}

int priority_of(std::string_view spelling) {
    static constexpr std::array<std::pair<std::string_view, Priority>, 21> operators{{
        {":", readdressing},   {"*", multiplication},  {"/", multiplication},
        {"%", multiplication}, {"<<", multiplication}, {">>", multiplication},
        {"+", addition},       {"-", addition},        {"&", bit_and},
        {"^", bit_xor},        {"|", bit_or},          {"<", order},
        {"<=", order},         {">", order},           {">=", order},
        {"==", equality},      {"<>", equality},       {"&&", conjunction},
        {"||", choice},        {"<|", choice},         {">|", choice},
    }};
    for (const auto& [known, priority] : operators) {
        if (spelling == known) {
            return priority;
        }
    }
    return 0;
}

std::optional<Value> apply(std::string_view spelling, const Value& left, const Value& right) {
    std::optional<Value> result = calculate(spelling, left, right);
    if (result && !result->label) {
        result->label = label_after(spelling, left, right);
    }
    return result;
}

} // namespace oddcore::asmc
