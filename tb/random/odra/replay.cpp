#include "oddcore/random/odra/replay.hpp"

#include <algorithm>

namespace oddcore::odra {

Replay::Replay(const Image& image) {
    for (const Block& block : from_image(image).blocks) {
        std::ranges::copy(block.words, memory_.begin() + block.address);
    }
}

void Replay::apply(const Retire& record) {
    if (record.write == Write::done) {
        memory_.at(record.write_address) = record.write_value;
        written_.at(record.write_address) = true;
    }
    if (const std::uint8_t b = Fields::of(record.insn).b; b != 7) {
        registers_.short_b.at(b) = record.b;
    }
    registers_.a = record.a;
    registers_.m = record.m;
    registers_.exponent = record.exponent;
    registers_.flags = record.flags;
}

Word Replay::b_register(std::uint8_t b) const {
    return b == 7 ? registers_.m : Fields{.n = registers_.short_b.at(b)}.word();
}

Word Replay::operand(const Fields& instruction) const {
    switch (opcodes()[instruction.tpg].operand) {
    case Operand::memory: return memory_.at(instruction.n);
    case Operand::b_register: return b_register(instruction.b);
    case Operand::immediate: return Fields{.n = instruction.n}.word();
    case Operand::count: return registers_.m;
    default: return 0;
    }
}

Place block_source(const Retire& record) {
    const Fields fields = Fields::of(record.insn);
    unsigned track = fields.n / track_words * track_words;
    if (opcodes()[fields.tpg].form == Form::ferrite_to_drum) {
        track = ferrite_start + (fields.tpg == 0336 ? 0 : track_words);
    } else if (is_on_ferrite(track)) {
        track += memory_words - ferrite_start;
    }
    return static_cast<Place>(track + record.write_address % track_words);
}

} // namespace oddcore::odra
