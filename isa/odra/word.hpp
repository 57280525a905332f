#pragma once

#include "oddcore/isa/image.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace oddcore::odra {

/// 39 bits. The manual numbers them from the sign, bit 0, to the least significant, bit 38.
using Word = std::uint64_t;
using Address = std::uint16_t;

inline constexpr unsigned word_bits = 39;
inline constexpr Word word_mask = (Word{1} << word_bits) - 1;
inline constexpr unsigned track_words = 128;
inline constexpr unsigned memory_words = 64 * track_words;
inline constexpr MemoryShape memory_shape{"memory", memory_words, word_bits};

inline constexpr unsigned ferrite_start = 61 * track_words;
inline constexpr unsigned ferrite_words = 2 * track_words;
inline constexpr unsigned fixed_track_start = 63 * track_words;

/// On a 1013.
constexpr bool is_on_ferrite(unsigned address) {
    return address >= ferrite_start && address < ferrite_start + ferrite_words;
}

constexpr std::int64_t signed_value(Word word) {
    return static_cast<std::int64_t>(word << (64 - word_bits)) >> (64 - word_bits);
}

/// Of a float's 7 bits.
constexpr int signed_exponent(Word bits) {
    return static_cast<int>(bits & 63U) - static_cast<int>(bits & 64U);
}

/// A word as an instruction.
struct Fields {
    std::uint16_t tpg = 0; ///< The opcode, bits 0 to 8.
    Address n = 0;         ///< The operand or its address, bits 9 to 21.
    Address k = 0;         ///< The next instruction's address, bits 22 to 34.
    std::uint8_t b = 0;    ///< A B register, bits 35 to 37.
    bool z = false;        ///< Whether that register modifies the word, bit 38.

    static constexpr Fields of(Word word) {
        return {static_cast<std::uint16_t>(word >> 30U & 0777U),
                static_cast<Address>(word >> 17U & 017777U),
                static_cast<Address>(word >> 4U & 017777U),
                static_cast<std::uint8_t>(word >> 1U & 7U), (word & 1U) != 0};
    }
    constexpr Word word() const {
        return Word{tpg} << 30U | Word{n} << 17U | Word{k} << 4U | Word{b} << 1U | (z ? 1U : 0U);
    }

    bool operator==(const Fields&) const = default;
};

/// Words for consecutive addresses. After the last address comes 0.
struct Block {
    Address address = 0;
    std::vector<Word> words;

    bool operator==(const Block&) const = default;
};

/// Blocks in the order in which they load, so a later one wins where they overlap.
struct Loadable {
    std::vector<Block> blocks;
    std::optional<Address> start;

    bool operator==(const Loadable&) const = default;
};

/// A segment for each block. Empty blocks are left out, and one that wraps is cut in two.
Image to_image(const Loadable& program);
Loadable from_image(const Image& image);

} // namespace oddcore::odra
