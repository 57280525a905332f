#include "oddcore/isa/letters/retire.hpp"

#include <fmt/format.h>

#include <cstddef>

namespace oddcore::letters {
namespace {

constexpr std::array<std::string_view, 4> fault_names{"none", "unknown-opcode", "bad-register",
                                                      "?"};

constexpr Field as_letter(Field field) {
    field.radix = Radix::named;
    return field;
}
#define LETTER_FIELD(member) as_letter(ODDCORE_FIELD(Retire, member, letter_names))

constexpr std::array fields{
    LETTER_FIELD(ip),
    LETTER_FIELD(opcode),
    LETTER_FIELD(first),
    LETTER_FIELD(second),
    ODDCORE_FIELD(Retire, fault, fault_names),
    ODDCORE_FIELD(Retire, halt, {}),
    LETTER_FIELD(rd),
    LETTER_FIELD(rd_value),
    ODDCORE_FIELD(Retire, comparison, relation_signs),
    ODDCORE_FIELD(Retire, write, {}),
    LETTER_FIELD(write_addr),
    LETTER_FIELD(write_value),
    ODDCORE_FIELD(Retire, out, {}),
    LETTER_FIELD(out_value),
    LETTER_FIELD(next_ip),
};

std::string instruction_text(ByteSpan bytes) {
    return record_from<Retire>(bytes).instruction().text();
}

void append_trace(ByteSpan bytes, std::string& line) {
    const auto record = record_from<Retire>(bytes);
    line += fmt::format("{} {:<3} {}", name_of(record.ip), record.instruction().text(),
                        sign_of(record.comparison));
    if (record.rd != 0) {
        line += fmt::format(" {}={}", name_of(record.rd), name_of(record.rd_value));
    }
    if (record.write != 0) {
        line += fmt::format(" [{}]={}", name_of(record.write_addr), name_of(record.write_value));
    }
    if (record.out != 0) {
        line += fmt::format(" out={}", name_of(record.out_value));
    }
    if (record.fault != FaultCode::none) {
        line += fmt::format(" fault={}", fault_names.at(static_cast<std::size_t>(record.fault)));
    } else if (record.next_ip != plus(record.ip, record.instruction().size())) {
        line += fmt::format(" IP={}", name_of(record.next_ip));
    }
}

} // namespace

RecordLayout record_layout() {
    return {sizeof(Retire), fields, fields.front(), std::nullopt, append_trace, instruction_text};
}

Fault describe_fault(const Retire& record) {
    return {fault_names.at(static_cast<std::size_t>(record.fault)), record.instruction().meaning(),
            record.ip};
}

} // namespace oddcore::letters
