#include "oddcore/random/km/source_writer.hpp"

#include "oddcore/isa/km/disassembler.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>

namespace oddcore::km {

Bytes bytes_of(const Instruction& instruction) {
    Bytes bytes;
    encode(instruction, bytes);
    return bytes;
}

const Form& form_for(Op operation, bool with_immediate) {
    for (const Form& form : forms()) {
        if (form.operation == operation && form.has_immediate() == with_immediate) {
            return form;
        }
    }
    throw std::logic_error("the operation has no such form");
}

void SourceWriter::put(const Instruction& instruction, std::string_view label) {
    lines.push_back(to_assembly(instruction, label));
    note(instruction.form->operation);
    address_ += instruction.form->size();
}

void SourceWriter::put(Op operation, Register first, Register second) {
    put({&form_for(operation, false), {first, second}});
}

void SourceWriter::put_value(Op operation, Register first, std::uint32_t value) {
    put({&form_for(operation, true), {first}, value});
}

void SourceWriter::set(Register target, std::string_view label) {
    put({&form_for(Op::mov, true), {target}}, label);
}

void SourceWriter::jump(Op operation, std::string_view label) {
    put({&form_for(operation, true)}, label);
}

void SourceWriter::raw(ByteSpan bytes) {
    lines.push_back(fmt::format(".RAW 0x{:02X}", fmt::join(bytes, ", 0x")));
    address_ += static_cast<std::uint32_t>(bytes.size());
}

bool SourceWriter::can_skip_to(std::uint32_t target) const {
    return target > address_ + form_for(Op::jmp, true).size();
}

void SourceWriter::skip_to(std::uint32_t target, Op jump_operation) {
    overlaps_ |= !can_skip_to(target);
    const std::string label = new_label();
    jump(jump_operation, label);
    lines.push_back(fmt::format(".RAW {} DUP(0xEE)", target - address_));
    address_ = target;
    place(label);
}

std::string SourceWriter::new_label() {
    return fmt::format("@L{}", ++labels_);
}

} // namespace oddcore::km
