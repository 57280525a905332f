#include "oddcore/isa/km/retire.hpp"

#include "oddcore/isa/km/disassembler.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <iterator>

namespace oddcore::km {
namespace {

constexpr std::array<std::string_view, 8> fault_names{
    "none",         "unknown-opcode", "bad-register",  "division-by-zero",
    "outside-code", "outside-data",   "outside-stack", "no-number"};
constexpr std::array<std::string_view, 3> io_names{"none", "sent", "consumed"};
constexpr std::array<std::string_view, 5> flag_names{"none", "equal", "less", "equal+less",
                                                     "greater"};

constexpr Field ip_field = ODDCORE_FIELD(Retire, ip, {});
constexpr Field last_field = ODDCORE_FIELD(Retire, last, {});
constexpr std::array fields{
    ip_field,
    ODDCORE_FIELD(Retire, insn, {}),
    ODDCORE_FIELD(Retire, fault, fault_names),
    ODDCORE_FIELD(Retire, fault_addr, {}),
    ODDCORE_FIELD(Retire, halt, {}),
    ODDCORE_FIELD(Retire, rd, register_names),
    ODDCORE_FIELD(Retire, rd_value, {}),
    ODDCORE_FIELD(Retire, mem_size, {}),
    ODDCORE_FIELD(Retire, mem_segment, space_names),
    ODDCORE_FIELD(Retire, mem_addr, {}),
    ODDCORE_FIELD(Retire, mem_value, {}),
    ODDCORE_FIELD(Retire, io, io_names),
    ODDCORE_FIELD(Retire, io_byte, {}),
    ODDCORE_FIELD(Retire, sp, {}),
    ODDCORE_FIELD(Retire, flags, flag_names),
    ODDCORE_FIELD(Retire, next_ip, {}),
    last_field,
};

/// Faulty RTL may report any code, so a name can be missing.
template <class Code>
std::string_view name_of(std::span<const std::string_view> names, Code code) {
    const auto index = static_cast<std::size_t>(code);
    return index < names.size() ? names[index] : "?";
}

const Form* fetched_form(const Retire& record) {
    return record.fault == FaultCode::outside_code
               ? nullptr
               : form_of(static_cast<std::uint8_t>(record.insn));
}

std::string instruction_text(ByteSpan bytes) {
    const auto record = record_from<Retire>(bytes);
    const Form* form = fetched_form(record);
    if (form == nullptr || !decode(*form, record.insn).has_valid_registers()) {
        return "???";
    }
    return to_assembly(decode(*form, record.insn));
}

void append_step_results(const Retire& record, const Form* form, std::string& line) {
    const auto out = std::back_inserter(line);
    if (record.fault != FaultCode::none) {
        fmt::format_to(out, " fault={}", name_of(fault_names, record.fault));
        return;
    }
    if (record.rd != 0) {
        fmt::format_to(out, " {}={:08x}", name_of(register_names, record.rd), record.rd_value);
    }
    if (form == nullptr) {
        return;
    }
    using enum Operation;
    const Operation operation = form->operation;
    if (operation == push || operation == pop || operation == call || operation == ret) {
        fmt::format_to(out, " SP={:08x}", record.sp);
    }
    if (operation == cmp) {
        fmt::format_to(out, " flags={}", name_of(flag_names, record.flags));
    }
    if (record.halt == 0 && record.next_ip != record.ip + form->size()) {
        fmt::format_to(out, " IP={:05x}", record.next_ip);
    }
}

void append_trace(ByteSpan bytes, std::string& line) {
    const auto record = record_from<Retire>(bytes);
    const auto out = std::back_inserter(line);
    fmt::format_to(out, "{:05x} {:<20}", record.ip, instruction_text(bytes));
    if (record.io != Io::none) {
        fmt::format_to(out, " {}={:02x}", record.io == Io::sent ? "out" : "in", record.io_byte);
    }
    if (record.mem_size != 0) {
        fmt::format_to(out, " {}[{:05x}]={:0{}x}", name_of(space_names, record.mem_segment),
                       record.mem_addr, record.mem_value, 2 * record.mem_size);
    }
    if (record.last != 0) {
        append_step_results(record, fetched_form(record), line);
    } else {
        line += " ...";
    }
    line.erase(line.find_last_not_of(' ') + 1);
}

std::string fault_text(const Retire& record) {
    const auto opcode = static_cast<std::uint8_t>(record.insn);
    const auto first_register = static_cast<std::uint8_t>(record.insn >> 8U);
    switch (record.fault) {
    case FaultCode::unknown_opcode: return fmt::format("unknown opcode 0x{:02x}", opcode);
    case FaultCode::bad_register:
        return fmt::format("bad register code 0x{:02x}", is_register(first_register)
                                                             ? record.insn >> 16U & 0xFFU
                                                             : first_register);
    case FaultCode::division_by_zero: return "division by zero";
    case FaultCode::outside_code: return "instruction fetch outside the code segment";
    case FaultCode::outside_data:
    case FaultCode::outside_stack:
        return fmt::format("access to {} (0x{:x}), outside the {} segment",
                           static_cast<std::int32_t>(record.fault_addr), record.fault_addr,
                           record.fault == FaultCode::outside_data ? "data" : "stack");
    default: return "INPD found no number in the input";
    }
}

} // namespace

RecordLayout record_layout() {
    return {sizeof(Retire), fields, ip_field, last_field, append_trace, instruction_text};
}

Fault describe_fault(const Retire& record, std::uint32_t previous_ip) {
    return {name_of(fault_names, record.fault), fault_text(record), record.ip, previous_ip,
            record.fault == FaultCode::no_number};
}

} // namespace oddcore::km
