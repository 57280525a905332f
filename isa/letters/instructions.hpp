#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace oddcore::letters {

/// Z is 0, A is 1, and so on. Values, addresses and opcodes are all letters.
using Letter = std::uint8_t;
inline constexpr unsigned letter_count = 26;
inline constexpr unsigned register_count = 4;

inline constexpr std::array<std::string_view, letter_count> letter_names{
    "Z", "A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L",
    "M", "N", "O", "P", "Q", "R", "S", "T", "U", "V", "W", "X", "Y"};

/// Either case. Empty for any other character.
constexpr std::optional<Letter> letter_of(char character) {
    const int place = (character | ' ') - 'a';
    return place >= 0 && place < 26 ? std::optional(static_cast<Letter>((place + 1) % letter_count))
                                    : std::nullopt;
}

/// Faulty RTL may report a code that is no letter.
constexpr char name_of(Letter letter) {
    return letter < letter_count ? letter_names[letter][0] : '?';
}

constexpr Letter plus(Letter letter, std::size_t amount) {
    return static_cast<Letter>((letter + amount) % letter_count);
}

constexpr bool is_register(Letter letter) {
    return letter >= 1 && letter <= register_count;
}

constexpr bool jumps_on_condition(Letter opcode) {
    return name_of(opcode) == 'M' || name_of(opcode) == 'T';
}

/// One row of the rules.
struct Form {
    char opcode;
    /// A character for each: `r` a register that is read, `w` one that is written, `m` one that
    /// is both, `a` an address, `l` a letter.
    std::string_view parameters;
    /// With {0} and {1} for the parameters.
    std::string_view meaning;

    bool takes_register(std::size_t index) const {
        return parameters[index] != 'a' && parameters[index] != 'l';
    }
};

inline constexpr std::array<Form, 15> forms{{
    {'A', "mr", "add register {1} to register {0}"},
    {'B', "a", "jump to {0}"},
    {'F', "", "do nothing"},
    {'H', "rl", "compare register {0} with the letter {1}"},
    {'J', "m", "add one to register {0}"},
    {'K', "wl", "put the letter {1} into register {0}"},
    {'M', "a", "jump to {0} if less"},
    {'N', "rr", "copy register {1} to the cell that register {0} names"},
    {'O', "wr", "copy the cell that register {1} names to register {0}"},
    {'P', "wa", "copy cell {1} to register {0}"},
    {'R', "ar", "copy register {1} to cell {0}"},
    {'S', "rr", "compare register {0} with register {1}"},
    {'T', "a", "jump to {0} if equal"},
    {'V', "r", "output register {0}"},
    {'Z', "", "stop"},
}};

/// Null if the letter is no instruction.
const Form* form_of(Letter opcode);

struct Instruction {
    Letter opcode = 0;
    std::array<Letter, 2> parameters{};

    /// In cells. An unknown opcode stands alone.
    std::size_t size() const;
    /// The first parameter that should name a register and does not.
    std::optional<Letter> bad_register() const;
    /// Such as "KAH".
    std::string text() const;
    /// In English.
    std::string meaning() const;
};

} // namespace oddcore::letters
