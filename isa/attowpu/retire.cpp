#include "oddcore/isa/attowpu/retire.hpp"

#include "oddcore/isa/attowpu/disassembler.hpp"
#include "oddcore/isa/attowpu/unit_registers.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <iterator>

namespace oddcore::attowpu {
namespace {

constexpr std::array<std::string_view, 3> queue_step_names{"none", "stepped", "stored"};

constexpr Field address_field = ODDCORE_FIELD(Retire, address, {});
constexpr std::array fields{
    address_field,
    ODDCORE_FIELD(Retire, insn, {}),
    ODDCORE_FIELD(Retire, halt, {}),
    ODDCORE_FIELD(Retire, queue_step, queue_step_names),
    ODDCORE_FIELD(Retire, queue_address, {}),
    ODDCORE_FIELD(Retire, queue_value, {}),
    ODDCORE_FIELD(Retire, command, {}),
    ODDCORE_FIELD(Retire, data, {}),
    ODDCORE_FIELD(Retire, control, {}),
    ODDCORE_FIELD(Retire, reg0, {}),
    ODDCORE_FIELD(Retire, reg1, {}),
    ODDCORE_FIELD(Retire, reg2, {}),
    ODDCORE_FIELD(Retire, clear, {}),
    ODDCORE_FIELD(Retire, write_size, {}),
    ODDCORE_FIELD(Retire, write_address, {}),
    ODDCORE_FIELD(Retire, write_value, {}),
    ODDCORE_FIELD(Retire, bus, {}),
    ODDCORE_FIELD(Retire, next_address, {}),
};

/// As in `alu.ADD`. A unit or a command without a name shows its number.
std::string command_text(const Retire& record) {
    const std::uint32_t wires = command_wires.read(record.bus);
    if (record.unit() >= unit_kinds.size()) {
        return fmt::format("{:02x}.{:02x}", record.unit(), wires);
    }
    const UnitKind& kind = unit_kinds[record.unit()];
    const std::string_view name = kind.command_name(kind.code_in(wires));
    return name.empty() ? fmt::format("{}.{:02x}", kind.name, kind.code_in(wires))
                        : fmt::format("{}.{}", kind.name, name);
}

std::string instruction_text(ByteSpan bytes) {
    const auto record = record_from<Retire>(bytes);
    return to_assembly(record.insn) +
           (record.command != 0 ? ", running " + command_text(record) : "");
}

void append_command(const Retire& record, std::string& line) {
    const auto out = std::back_inserter(line);
    fmt::format_to(out, " {} DATA={:x}", command_text(record), record.data);
    const std::array values{record.reg0, record.reg1, record.reg2};
    for (std::size_t i = 0; i < values.size() && record.unit() < unit_register_names.size(); ++i) {
        if (const std::string_view name = unit_register_names[record.unit()][i]; !name.empty()) {
            fmt::format_to(out, " {}={:x}", name, values[i]);
        }
    }
    if (record.control != 0) {
        fmt::format_to(out, " CR={:x}", record.control);
    }
    if (record.write_size != 0) {
        fmt::format_to(out, " [{:x}]={:0{}x}", record.write_address, record.write_value,
                       2 * record.write_size);
    }
}

void append_trace(ByteSpan bytes, std::string& line) {
    const auto record = record_from<Retire>(bytes);
    const auto out = std::back_inserter(line);
    fmt::format_to(out, "{:06x} {:016x} {}", record.address, record.bus, to_assembly(record.insn));
    if (record.queue_step == QueueStep::stored) {
        fmt::format_to(out, " queue[{:x}]={:08x}", record.queue_address, record.queue_value);
    } else if (record.queue_step != QueueStep::none) {
        fmt::format_to(out, " queue[{:x}]", record.queue_address);
    }
    if (record.command != 0) {
        append_command(record, line);
    }
    if (record.halt == 0 && record.next_address != record.address + 1) {
        fmt::format_to(out, " aPC={:06x}", record.next_address);
    }
}

} // namespace

RecordLayout record_layout() {
    return {sizeof(Retire), fields, address_field, std::nullopt, append_trace, instruction_text};
}

} // namespace oddcore::attowpu
