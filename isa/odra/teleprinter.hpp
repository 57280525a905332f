#pragma once

#include "oddcore/isa/image.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

// The TTY MKD-2 PL4: ITA2 with four sets of characters. docs/odra-tapes.md has its rules.

namespace oddcore {
class Archive;
}

namespace oddcore::odra {

/// The codes that mean the same in every set.
namespace ita2 {
inline constexpr std::uint8_t null = 0;
inline constexpr std::uint8_t line_feed = 2;
inline constexpr std::uint8_t space = 4;
inline constexpr std::uint8_t carriage_return = 8;
inline constexpr std::uint8_t figure_shift = 27;
inline constexpr std::uint8_t letter_shift = 31;

/// NU, FS and LS, which print nothing.
constexpr bool is_shift(std::uint8_t code) {
    return code == null || code == figure_shift || code == letter_shift;
}
} // namespace ita2

/// Numbered as in the top two bits of a character in a T7 text.
enum class CharacterSet : std::uint8_t { capitals, figures, small, extra };

struct Key {
    std::uint8_t code = 0;
    std::optional<CharacterSet> set; ///< Empty for a space, LF and CR, which every set has.
};

/// Empty for a character that the teleprinter lacks.
std::optional<Key> key_of(char32_t character);

/// 0 for NU, FS and LS.
char32_t character_of(CharacterSet set, std::uint8_t code);

/// The state of the shifts. It starts on the capitals, in capitals mode.
class Teleprinter {
public:
    Teleprinter() = default;
    /// As it stands after printing a figure.
    static Teleprinter on_figures(bool small_mode);

    /// The character that a code prints, or 0 if it prints none.
    char32_t receive(std::uint8_t code);

    /// The set that the next character would come from.
    CharacterSet set() const { return set_; }
    bool small_mode() const { return small_mode_; }

    void archive(Archive archive);

    auto operator<=>(const Teleprinter&) const = default; // NOLINT: it misreads the generated code

private:
    void shift_letters();

    CharacterSet set_ = CharacterSet::capitals;
    bool small_mode_ = false;
    std::uint8_t letter_shifts_ = 0; ///< In a row, up to 3.
};

/// Appends the fewest codes that print `text` and leave the teleprinter as `end` says, if that is
/// given. Every character must have a key.
void type(Teleprinter& printer, std::u32string_view text, Bytes& codes,
          const std::optional<Teleprinter>& end = std::nullopt);

/// Whether a text constant is coded for small mode, which it is if it cannot do without.
bool needs_small_mode(std::u32string_view text);

/// The codes between the apostrophes of a text constant: from the figures back to the figures,
/// in the one mode or the other. `text` has its own apostrophes single.
Bytes constant_codes(std::u32string_view text);

} // namespace oddcore::odra
