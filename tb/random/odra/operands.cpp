#include "oddcore/random/odra/operands.hpp"

#include "oddcore/systemc/odra/fixed_point.hpp"
#include "oddcore/systemc/odra/floating_point.hpp"

namespace oddcore::odra {
namespace {

Word float_word(Word fraction, int exponent) {
    return (fraction & word_mask & ~exponent_field) | (to_word(exponent) & exponent_field);
}

} // namespace

int Operands::signed_up_to(int most) {
    return static_cast<int>(random_.below(2 * most + 1)) - most;
}

Word Operands::any_word() {
    const Word bits = random_.bits() & word_mask;
    switch (random_.below(16)) {
    case 0: return extreme();
    case 1: return to_word(signed_value(extreme()) + signed_up_to(2));
    // A test for zero that overlooks a bit shows only when no other is set.
    case 2:
    case 3:
    case 4: return single_bit();
    case 5: return to_word(-signed_value(single_bit()));
    case 6: return (single_bit() - 1) ^ (bits % 2 == 0 ? 0 : word_mask);
    case 7: return Fields{.n = any_short()}.word();
    case 8:
    case 9: return to_word(signed_value(bits) >> random_.below(word_bits));
    default: return bits;
    }
}

Address Operands::any_short() {
    switch (random_.below(4)) {
    case 0: return random_.pick<Address>({0, 0, 1, memory_words - 1});
    case 1: return static_cast<Address>(1U << random_.below(13));
    default: return static_cast<Address>(random_.below(memory_words));
    }
}

Address Operands::count() {
    unsigned places = random_.below(12);
    switch (random_.below(8)) {
    case 0:
    case 1: places = random_.pick({0, 1, 4, 5, 37, 38, 39, 40, 43, 63, 64, 76, 77}); break;
    case 2: places = random_.one_in(4) ? 255 : random_.below(256); break;
    case 3:
    case 4: places = random_.below(48); break;
    default: break;
    }
    return static_cast<Address>(places + (random_.one_in(2) ? 256 * random_.below(32) : 0));
}

/// One that makes a sum vanish or just fit, or a quotient 1, -1 or exact.
Word Operands::related_to(Word a) {
    const std::int64_t value = signed_value(a);
    const std::int64_t partner = random_.pick({value, value, -value, -value, unit - value,
                                               unit + value, 2 * value, -2 * value, 3 * value});
    switch (random_.below(4)) {
    case 0: return to_word(partner + signed_up_to(1));
    case 1: return to_word(partner) ^ single_bit();
    default: return to_word(partner);
    }
}

Word Operands::fraction() {
    const Word bits = random_.bits() & word_mask;
    const Word normalised = (bits & ~(least_word >> 1U)) | (~bits & least_word) >> 1U;
    return random_.one_in(2) ? normalised : any_word();
}

int Operands::exponent() {
    switch (random_.below(8)) {
    case 0: return random_.pick({-64, -64, -63, 62, 63, 63});
    case 1: return signed_exponent(random_.bits());
    default: return signed_up_to(8);
    }
}

Word Operands::any_float() {
    const Word bits = fraction();
    return float_word(bits, exponent());
}

Word Operands::float_for(const Opcode& opcode, const Registers& registers) {
    const int c = signed_exponent(registers.exponent);
    const bool related = random_.one_in(3);
    const Word bits = related ? related_to(registers.a & ~exponent_field) : fraction();
    // What a product's or a quotient's exponent is to be, before it is normalised.
    int aim = random_.one_in(3) ? random_.pick({-65, 64}) : 0;
    aim += signed_up_to(aim == 0 ? 8 : 2);
    int wanted = c;
    switch (static_cast<FloatOperation>(opcode.tpg >> 6U)) {
    case FloatOperation::load: return any_float();
    case FloatOperation::multiply: wanted = aim - c; break;
    case FloatOperation::divide: wanted = c - aim; break;
    default: wanted += signed_up_to(related ? 0 : random_.pick({1, 8, 41, 41}));
    }
    const bool fits = wanted >= -64 && wanted <= 63;
    return float_word(bits, fits && !random_.one_in(6) ? wanted : exponent());
}

Word Operands::for_opcode(const Opcode& opcode, const Registers& registers) {
    if (opcode.form == Form::floating) {
        return float_for(opcode, registers);
    }
    if (opcode.needs == Needs::ferrite) {
        const unsigned extent =
            random_.pick({0U, 1U, 2U, random_.below(8), random_.below(track_words), 127U});
        const Word others = any_word() & ~Fields{.n = track_words - 1}.word();
        return others | Fields{.n = static_cast<Address>(extent)}.word();
    }
    return within_reach(opcode, random_.one_in(4) ? related_to(registers.a) : any_word());
}

/// What the opcode's source of x can supply in its place.
Word Operands::within_reach(const Opcode& opcode, Word x) {
    if (opcode.operand == Operand::immediate) {
        return Fields{.n = random_.one_in(2) ? Fields::of(x).n : any_short()}.word();
    }
    return opcode.operand == Operand::zero ? 0 : x;
}

/// Not every sum can set every flag, so the search may fail.
OperandPair Operands::pair_with_flags(const Opcode& opcode, std::uint8_t flags) {
    OperandPair pair;
    for (unsigned tries = 0; tries < 40; ++tries) {
        pair.x = within_reach(opcode, random_.one_in(2) ? extreme() : any_word());
        pair.a = random_.one_in(2) ? extreme() : related_to(pair.x);
        Registers registers{.a = pair.a};
        sum(registers, opcode.tpg >> 6U, pair.x);
        if ((registers.flags & flags) != 0) {
            break;
        }
    }
    return pair;
}

OperandPair Operands::corner_for(const Opcode& opcode) {
    constexpr std::uint16_t long_left_shift = 0516;
    if (opcode.tpg == long_left_shift && !random_.one_in(4)) {
        // So small that it survives a long shift.
        const unsigned places = random_.below(48);
        const std::int64_t value = signed_value(random_.bits()) >> places;
        return {value < 0 ? word_mask : 0, to_word(value)};
    }
    if (opcode.form == Form::floating && random_.one_in(2)) {
        // Near each other, and where a place or two more or less leaves the range.
        const int c = random_.pick({-64, -63, -63, -62, 0, 62, 63});
        const Word a = fraction() & ~exponent_field;
        const Word y = random_.one_in(2) ? related_to(a) : fraction();
        return {float_word(a, c), float_word(y, opcode.tpg >= 0600 ? signed_up_to(2) : c), true};
    }
    if (opcode.form == Form::jump_on_count && random_.one_in(2)) {
        return {any_word(), single_bit()};
    }
    if (opcode.form == Form::multiply && random_.one_in(3)) {
        return {single_bit(), within_reach(opcode, single_bit())};
    }
    if (opcode.tpg % 8 < 6 && random_.one_in(2)) {
        return pair_with_flags(opcode, random_.pick({flag_u, flag_z, flag_z, flag_v, flag_v}));
    }
    const Word a = random_.one_in(4) ? any_word() : extreme();
    return {a, within_reach(opcode, random_.one_in(4) ? any_word() : extreme())};
}

} // namespace oddcore::odra
