#include "oddcore/debugger/km/support.hpp"

#include "oddcore/isa/km/disassembler.hpp"
#include "oddcore/isa/km/retire.hpp"

#include <fmt/format.h>

namespace oddcore::km {
namespace {

Disassembled disassemble_at(const WordAt& word_at, std::uint64_t address) {
    const auto opcode = static_cast<std::uint8_t>(word_at(address).value());
    if (const Form* form = form_of(opcode);
        form != nullptr && word_at(address + form->size() - 1)) {
        std::uint64_t bytes = 0;
        for (std::uint32_t i = 0; i < form->size(); ++i) {
            bytes |= word_at(address + i).value() << (8 * i);
        }
        if (const Instruction instruction = decode(*form, bytes);
            instruction.has_valid_registers()) {
            return {to_assembly(instruction), form->size()};
        }
    }
    return {fmt::format("(0x{:02x} starts no instruction)", opcode)};
}

void add_writes(ByteSpan bytes, std::vector<Words>& written) {
    if (const auto record = record_from<Retire>(bytes); record.mem_size != 0) {
        written.push_back({index_of(record.mem_segment), record.mem_addr, record.mem_size});
    }
}

int call_depth(ByteSpan bytes) {
    static const auto by_opcode = [] {
        std::array<std::int8_t, 256> depths{};
        for (const Form& form : forms()) {
            depths[form.opcode] = form.operation == Operation::call  ? 1
                                  : form.operation == Operation::ret ? -1
                                                                     : 0;
        }
        return depths;
    }();
    const auto record = record_from<Retire>(bytes);
    return record.fault == FaultCode::none ? by_opcode[record.insn & 0xFFU] : 0;
}

} // namespace

const DebugSupport& debug_support() {
    static const DebugSupport support{
        .counter = "ip",
        .next_address = "next_ip",
        .disassemble = disassemble_at,
        .add_writes = add_writes,
        .data_memory = index_of(Space::data),
        .value_bytes = 4,
        .call_depth = call_depth,
    };
    return support;
}

} // namespace oddcore::km
