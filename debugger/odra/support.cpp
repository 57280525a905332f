#include "oddcore/debugger/odra/support.hpp"

#include "oddcore/isa/odra/controls.hpp"
#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/isa/odra/retire.hpp"

namespace oddcore::odra {
namespace {

Disassembled disassemble_at(const WordAt& word_at, std::uint64_t address) {
    return {to_assembly(word_at(address).value(), static_cast<Address>(address))};
}

void add_writes(ByteSpan bytes, std::vector<Words>& written) {
    if (const auto record = record_from<Retire>(bytes); record.write == Write::done) {
        written.push_back(
            {record.write_address / memory_words, record.write_address % memory_words});
    }
}

/// SKS n leaves at n a word of opcode 0 that has n itself, and goes on at n + 2.
bool is_link(Word word, std::uint64_t address) {
    return Fields::of(word).tpg == 0 && Fields::of(word).n == address;
}

/// A routine that calls itself keeps its links elsewhere, and sends them to R.
int call_depth(ByteSpan bytes) {
    static const std::span table = opcodes();
    const auto record = record_from<Retire>(bytes);
    const std::uint16_t tpg = Fields::of(record.insn).tpg;
    if (tpg != 0) {
        return table[tpg].form == Form::call ? 1 : 0;
    }
    return is_link(record.insn, record.address) || (record.through_r & came_from_r) != 0 ? -1 : 0;
}

std::uint64_t entry(const WordAt& word_at, std::uint64_t address) {
    const Word word = word_at(address).value();
    return word == 0 || is_link(word, address) ? (address + 2) % memory_words : address;
}

} // namespace

const DebugSupport& debug_support() {
    static const DebugSupport support{
        .counter = "next",
        .next_address = "next",
        .disassemble = disassemble_at,
        .add_writes = add_writes,
        .call_depth = call_depth,
        .entry = entry,
        .controls = {{keys_control, "The accumulator keys, as a number", word_bits}},
    };
    return support;
}

} // namespace oddcore::odra
