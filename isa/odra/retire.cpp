#include "oddcore/isa/odra/retire.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/isa/odra/opcodes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace oddcore::odra {
namespace {

constexpr std::array<std::string_view, 3> write_names{"none", "done", "ignored"};
constexpr std::array<std::string_view, 4> through_r_names{"no", "from", "to", "from and to"};
constexpr std::array<std::string_view, 5> stop_names{"none", "halt", "division-by-zero",
                                                     "float-overflow", "nothing-to-read"};
constexpr std::array<std::string_view, 16> flag_names{
    "....", "U...", ".Z..", "UZ..", "..V.", "U.V.", ".ZV.", "UZV.",
    "...Ω", "U..Ω", ".Z.Ω", "UZ.Ω", "..VΩ", "U.VΩ", ".ZVΩ", "UZVΩ"};

constexpr Field in_radix(Radix radix, Field field) {
    field.radix = radix;
    return field;
}

constexpr Field address_field = in_radix(Radix::octal, ODDCORE_FIELD(Retire, address, {}));
constexpr Field last_field = ODDCORE_FIELD(Retire, last, {});
constexpr Field time_field = in_radix(Radix::decimal, ODDCORE_FIELD(Retire, time, {}));
constexpr std::array fields{
    address_field,
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, insn, {})),
    ODDCORE_FIELD(Retire, through_r, through_r_names),
    ODDCORE_FIELD(Retire, stop, stop_names),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, a, {})),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, m, {})),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, b, {})),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, exponent, {})),
    ODDCORE_FIELD(Retire, flags, flag_names),
    ODDCORE_FIELD(Retire, write, write_names),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, write_address, {})),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, write_value, {})),
    ODDCORE_FIELD(Retire, io, {}),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, io_value, {})),
    in_radix(Radix::octal, ODDCORE_FIELD(Retire, next, {})),
    in_radix(Radix::decimal, ODDCORE_FIELD(Retire, find_instruction, {})),
    in_radix(Radix::decimal, ODDCORE_FIELD(Retire, find_operand, {})),
    time_field,
    last_field,
};

std::string instruction_text(ByteSpan bytes) {
    const auto record = record_from<Retire>(bytes);
    return to_assembly(record.insn, record.address);
}

void append_registers(const Retire& record, std::string& line) {
    const auto out = std::back_inserter(line);
    const Fields instruction = Fields::of(record.insn);
    const Opcode& opcode = opcodes()[instruction.tpg];
    fmt::format_to(out, " {} A={:013o}", flag_names.at(record.flags % 16U), record.a);
    if (opcode.form == Form::floating) {
        fmt::format_to(out, " C={}", signed_exponent(record.exponent));
    }
    const bool writes_b =
        opcode.destination == Destination::b_register || opcode.form == Form::jump_on_count;
    if (opcode.notation.find('M') != std::string::npos || (writes_b && instruction.b == 7)) {
        fmt::format_to(out, " M={:013o}", record.m);
    } else if (writes_b && instruction.b != 0) {
        fmt::format_to(out, " B{}={:05o}", instruction.b, record.b);
    }
}

void append_trace(ByteSpan bytes, std::string& line) {
    const auto record = record_from<Retire>(bytes);
    const auto out = std::back_inserter(line);
    fmt::format_to(out, "{:>9} {:>3} {:>3} {:05o}{} {:<28}", record.time, record.find_instruction,
                   record.find_operand, record.address,
                   (record.through_r & came_from_r) != 0 ? 'R' : ' ', instruction_text(bytes));
    append_registers(record, line);
    if (record.write != Write::none) {
        fmt::format_to(out, " {}[{:05o}]={:013o}{}",
                       record.write_address < memory_words ? "" : "hidden",
                       record.write_address % memory_words, record.write_value,
                       record.write == Write::done ? "" : " ignored");
    }
    if (record.io != 0) {
        fmt::format_to(out, " code={:02o}", record.io_value);
    }
    if (record.last == 0) {
        line += " ...";
    } else if (record.stop > StopCode::halt) {
        fmt::format_to(out, " fault={}", describe_fault(record).name);
    }
}

} // namespace

RecordLayout record_layout() {
    return {sizeof(Retire), fields,           address_field, last_field,
            append_trace,   instruction_text, time_field};
}

Fault describe_fault(const Retire& record) {
    if (record.stop == StopCode::division_by_zero) {
        return {"division-by-zero", "division by zero", record.address};
    }
    if (record.stop == StopCode::float_overflow) {
        return {"float-overflow", "float overflow: the exponent is above 63", record.address};
    }
    const std::uint8_t device = device_of(Fields::of(record.insn).tpg);
    const auto* reader = std::ranges::find(readers, device, &TapeDevice::number);
    if (reader == readers.end()) {
        return {"end-of-input", "the teleprinter's keyboard has no more input", record.address};
    }
    return {"end-of-tape",
            fmt::format("reader {} has no more tape ({} names its file)", device, reader->option),
            record.address};
}

} // namespace oddcore::odra
