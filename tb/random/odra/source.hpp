#pragma once

#include "oddcore/isa/odra/word.hpp"

#include <string>

namespace oddcore::odra {

/// The opcodes with which programs set the scene for another instruction.
namespace tpg {
inline constexpr std::uint16_t test_word = 0010;         // [n]
inline constexpr std::uint16_t test_negated_word = 0110; // -[n]
inline constexpr std::uint16_t test_word_less_a = 0510;  // [n]-A
inline constexpr std::uint16_t load_a = 0050;
inline constexpr std::uint16_t load_b = 0012;
inline constexpr std::uint16_t load_r = 0013;
inline constexpr std::uint16_t load_ac = 0107; // BON
inline constexpr std::uint16_t set_b = 0032;
inline constexpr std::uint16_t store_a = 0401; // [n]=A+0
inline constexpr std::uint16_t store_b = 0021;
inline constexpr std::uint16_t ac_to_b = 0247;
inline constexpr std::uint16_t shift_right = 0116;
inline constexpr std::uint16_t count_down = 0546;
inline constexpr std::uint16_t count_up = 0646;
inline constexpr std::uint16_t stop = 0726;
inline constexpr std::uint16_t nothing = 0766;
} // namespace tpg

struct Placed {
    Address address = 0;
    Word word = 0;
    bool is_instruction = false;
};

// Items of Trial::lines.

/// A word with a BLOK of its own, so that it stays where it is when others are dropped.
std::string placed_line(const Placed& placed);
/// An instruction with its own K, right after the line before.
std::string unplaced_line(Word instruction);
/// An unmodified instruction that goes on to the next line, so that either can be dropped.
std::string chained_line(Fields fields);
/// The same for a jump, whether it is taken or not.
std::string chained_jump_line(Fields fields);
std::string block_line(Address address);
std::string last_line(Address start);

} // namespace oddcore::odra
