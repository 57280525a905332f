#include "oddcore/random/km/step.hpp"

namespace oddcore::km {

std::uint32_t Step::last_operand() const {
    if (form().has_immediate()) {
        return instruction.immediate;
    }
    return before.registers.at(instruction.registers[form().registers == 2 ? 1 : 0]);
}

Space Step::space() const {
    switch (operation()) {
    case Op::push:
    case Op::pop:
    case Op::call:
    case Op::ret: return Space::stack;
    default: return Space::data;
    }
}

std::optional<std::uint32_t> Step::read_address() const {
    switch (operation()) {
    case Op::load: return last_operand();
    case Op::movsd: return before.registers[source_index];
    case Op::pop:
    case Op::ret: return before.registers[stack_pointer];
    default: return std::nullopt;
    }
}

std::optional<std::uint32_t> Step::write_address() const {
    switch (operation()) {
    case Op::stor: return last_operand();
    case Op::movsd: return before.registers[destination_index];
    case Op::push:
    case Op::call: return before.registers[stack_pointer] + 4;
    default: return std::nullopt;
    }
}

const Step* StepReader::take(const Retire& record) {
    if (const Retire& previous = step_.record; previous.last != 0) {
        step_.before.ip = previous.next_ip;
        step_.before.registers.at(previous.rd) = previous.rd_value;
        step_.before.registers[stack_pointer] = previous.sp;
        step_.before.flags = previous.flags;
        step_.console.clear();
        step_.stored = 0;
    }
    step_.record = record;
    if (record.io != Io::none) {
        step_.console += static_cast<char>(record.io_byte);
        step_.stored += record.mem_size;
    }
    if (record.last == 0) {
        return nullptr;
    }
    const Form* form = form_of(static_cast<std::uint8_t>(record.insn));
    step_.instruction = form != nullptr ? decode(*form, record.insn) : Instruction{};
    return &step_;
}

} // namespace oddcore::km
