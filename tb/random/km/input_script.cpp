#include "oddcore/random/km/input_script.hpp"

#include "oddcore/random/km/values.hpp"
#include "oddcore/support/words.hpp"

#include <algorithm>

namespace oddcore::km {
namespace {

constexpr std::string_view blank_bytes = " \t\n\v\f\r";

} // namespace

/// Often one that means something to an input instruction, or is a bit away from one that does.
char InputScript::any_byte() {
    constexpr std::string_view special{" \t\n\v\f\r+-/0189:\b\x0E\0\xFF", 18};
    const char byte = random_.pick(special);
    switch (random_.below(3)) {
    case 0: return byte;
    case 1: return static_cast<char>(byte ^ (1U << random_.below(8)));
    default: return static_cast<char>(random_.below(256));
    }
}

std::string InputScript::blanks() {
    std::string text(random_.pick({0, 0, 1, 1, 3}), ' ');
    std::ranges::generate(text, [this] { return random_.pick(blank_bytes); });
    return text;
}

std::string InputScript::number() {
    std::string text = blanks();
    text += random_.pick({"", "", "-", "+"});
    text.append(random_.one_in(10) ? random_.between(1, 3) : 0, '0');
    text += std::to_string(operand_value(random_));
    if (random_.one_in(10)) {
        text += std::to_string(operand_value(random_));
    }
    return text;
}

std::string InputScript::line(std::uint32_t length) {
    std::string text;
    while (text.size() < length) {
        if (const char byte = any_byte(); byte != '\n' && byte != '\r') {
            text += byte;
        }
    }
    return text;
}

std::string InputScript::answer(const InputRequest& request) {
    if (request.operation != Op::inps) {
        return request.operation == Op::inpd ? number() : std::string(1, any_byte());
    }
    const std::uint32_t wish = random_.one_in(100) ? 300 : random_.pick({0, 1, 2, 4, 7, 12});
    const std::string text = line(std::min(wish, request.room - 1));
    return text + random_.pick({"\n", "\r", "\r\n"});
}

/// Whether the instruction before would read on into `next`.
bool InputScript::would_be_swallowed(std::string_view next) const {
    return !next.empty() &&
           ((last_reader_ == Op::inpd && is_digit(next[0])) ||
            (last_reader_ == Op::inps && text_.ends_with('\r') && next[0] == '\n'));
}

void InputScript::satisfy(const InputRequest& request) {
    std::string next;
    do {
        next = answer(request);
    } while (would_be_swallowed(next));
    text_ += next;
    last_reader_ = request.operation;
}

void InputScript::add_line(std::uint32_t length, std::string_view end) {
    std::string next;
    do {
        next = line(length);
    } while (would_be_swallowed(next));
    next += end;
    text_ += would_be_swallowed(next) ? "\n" + next : next;
    last_reader_ = Op::inps;
}

void InputScript::add_near_number() {
    text_ += blanks();
    const std::string_view sign = random_.pick({"", "", "", "+", "-"});
    text_ += sign;
    if (random_.one_in(6)) {
        return; // the input ends
    }
    const auto leads_in = [](char byte) {
        return byte == '+' || byte == '-' || blank_bytes.find(byte) != std::string_view::npos;
    };
    // Before a sign anything but a lead-in is wrong. After it, a lead-in is the likeliest to pass.
    char wrong = any_byte();
    while (is_digit(wrong) || leads_in(wrong) == sign.empty()) {
        wrong = any_byte();
    }
    text_ += {wrong, '7'};
}

} // namespace oddcore::km
