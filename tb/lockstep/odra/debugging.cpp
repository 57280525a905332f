#include "oddcore/tb/lockstep/odra/debugging.hpp"

#include "oddcore/isa/odra/disassembler.hpp"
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

} // namespace

const DebugSupport& debug_support() {
    static const DebugSupport support{
        .counter = "next",
        .next_address = "next",
        .disassemble = disassemble_at,
        .add_writes = add_writes,
        .controls = {{"keys", "The accumulator keys, as a number", word_bits}},
    };
    return support;
}

} // namespace oddcore::odra
