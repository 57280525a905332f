#include "oddcore/random/odra/drafter.hpp"

namespace oddcore::odra {

Drafter::Drafter(Random& random, const Rehearsal& rehearsal)
    : random_(random), operands_(random), rehearsal_(rehearsal) {
    for (unsigned place = 0; place < track_words; ++place) {
        place_in_sector_.at(place * rehearsal.hardware().interleave % track_words) =
            static_cast<std::uint8_t>(place);
    }
}

Address Drafter::open_address(std::uint64_t time) {
    if (rehearsal_.hardware().ferrite && random_.one_in(4)) {
        const auto address = static_cast<Address>(ferrite_start + random_.below(ferrite_words));
        if (rehearsal_.is_open(address)) {
            return address;
        }
    }
    for (time += random_.one_in(48) ? random_.below(track_words) : 0;; ++time) {
        const auto address =
            static_cast<Address>(random_.below(memory_words / track_words) * track_words +
                                 place_in_sector_.at(time % track_words));
        if (rehearsal_.is_open(address) && address != rehearsal_.registers().next) {
            return address;
        }
    }
}

/// At a border of the memory map, or a bit away from one.
Address Drafter::notable_address() {
    const unsigned protect = rehearsal_.hardware().protect;
    const unsigned border =
        random_.pick({protect, protect, protect, ferrite_start, fixed_track_start, memory_words});
    const unsigned address = border + memory_words - random_.below(2);
    return static_cast<Address>((random_.one_in(2) ? address ^ 1U << random_.below(13) : address) %
                                memory_words);
}

Address Drafter::operand_address(const Opcode& opcode, std::uint64_t time) {
    const bool writes = opcode.destination == Destination::memory;
    if (random_.one_in(writes ? 8 : 64)) {
        return notable_address();
    }
    return random_.one_in(32) ? rehearsal_.last_written() : open_address(time);
}

Address Drafter::block_address(std::uint64_t time) {
    const unsigned any = operand_address(opcodes()[tpg::store_b], time);
    const unsigned track = random_.pick({any / track_words, any / track_words, 61U, 62U, 63U});
    // Few starts, so that a BF finds what an FB left on a hidden track.
    const unsigned place = random_.pick({any % track_words, any % track_words, 0U, 126U});
    return static_cast<Address>(track * track_words + place);
}

Address Drafter::n_for(const Intent& intent, std::uint64_t time) {
    const Opcode& opcode = opcodes()[intent.tpg];
    // An N that is also an address mostly makes for a long search.
    if (opcode.operand == Operand::immediate && intent.operand &&
        (opcode.destination != Destination::memory || random_.one_in(2))) {
        return Fields::of(*intent.operand).n;
    }
    if (opcode.operand == Operand::memory || opcode.destination == Destination::memory) {
        return operand_address(opcode, time);
    }
    if (opcode.needs == Needs::ferrite) {
        return block_address(time);
    }
    return opcode.operand == Operand::address ? open_address(time + 2)
           : opcode.operand == Operand::count ? operands_.count()
                                              : operands_.any_short();
}

/// The word that its B register turns into these fields, with whatever carries that takes. B7
/// decides the B and Z of the sum itself.
Word Drafter::before_modification(Fields fields) const {
    const Registers& registers = rehearsal_.registers();
    constexpr Word b7_and_z = Fields{.b = 7, .z = true}.word();
    fields.z = true;
    if (fields.b == 7) {
        const Word carried = (registers.m + b7_and_z) & ~b7_and_z;
        return (fields.word() - carried) & word_mask;
    }
    const Address index = registers.short_b.at(fields.b);
    return (fields.word() - (fields.b == 6 ? Fields{.k = index} : Fields{.n = index}).word()) &
           word_mask;
}

Draft Drafter::draft(const Intent& intent, Route route) {
    const Address here = rehearsal_.registers().next;
    std::uint64_t time = rehearsal_.arrival(here, rehearsal_.now() + 1);
    // Each access is two word times after the one before, at the soonest.
    const auto next_access = [&] {
        const Address address = open_address(time + 2);
        time = rehearsal_.arrival(address, time + 2);
        return address;
    };
    Draft draft;
    Placed carrier{here, 0, true};
    if (route == Route::through_r) {
        carrier = {next_access()};
        draft.words.push_back({here, Fields{tpg::load_r, carrier.address}.word(), true});
        time += 2;
    } else if (route == Route::stored) {
        carrier = {next_access()};
        const Address store = next_access();
        const Address target = next_access();
        draft.words = {{here, Fields{tpg::load_b, carrier.address, store, 7}.word(), true},
                       {store, Fields{tpg::store_b, target, target, 7}.word(), true}};
        time = rehearsal_.arrival(target, time + 2);
    }

    const Opcode& opcode = opcodes()[intent.tpg];
    Fields fields{.tpg = intent.tpg, .n = intent.n ? *intent.n : n_for(intent, time + 2)};
    const bool accesses =
        opcode.operand == Operand::memory || opcode.destination == Destination::memory;
    time = accesses ? rehearsal_.arrival(fields.n, time + 2) : time + 2;
    fields.k = draft.k = intent.k ? *intent.k : open_address(time + 2);
    fields.b = intent.b;
    fields.z = route == Route::through_r && random_.one_in(2); // which must not modify it
    carrier.word = route == Route::modified ? before_modification(fields) : fields.word();
    draft.carrier = draft.words.size();
    draft.words.push_back(carrier);
    if (opcode.operand == Operand::memory && intent.operand) {
        draft.words.push_back({fields.n, *intent.operand});
    }
    return draft;
}

} // namespace oddcore::odra
