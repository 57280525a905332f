#include "oddcore/random/attowpu/line_writer.hpp"

#include "oddcore/isa/attowpu/disassembler.hpp"

#include <fmt/compile.h>

namespace oddcore::attowpu {
namespace {

constexpr WireGroup low_wires(const WireGroup& group, unsigned count) {
    return {group.name, group.first + group.count - count, count};
}

} // namespace

LineWriter& LineWriter::put(const WireGroup& group, std::uint32_t value,
                            std::string_view spelling) {
    const WireGroup& bus = *std::ranges::find_if(
        buses, [&](const WireGroup& whole) { return (whole.mask() & group.mask()) != 0; });
    wires_ = (wires_ & ~group.mask()) | (std::uint64_t{value} << group.shift() & group.mask());
    address_ += group.count;
    const auto out = std::back_inserter(line_);
    line_ += bus.name;
    if (group.first != bus.first) {
        fmt::format_to(out, FMT_COMPILE("+{}"), group.first - bus.first);
    }
    const std::string number = fmt::format(FMT_COMPILE("0x{:X}"), group.read(wires_));
    fmt::format_to(out, FMT_COMPILE(" [{}, {}] "), spelling.empty() ? number : spelling,
                   group.count);
    return *this;
}

LineWriter& LineWriter::data(std::uint32_t value, unsigned bits, std::string_view spelling) {
    return bits == 0 ? *this : put(low_wires(data_bus, bits), value, spelling);
}

LineWriter& LineWriter::select(Operation operation, std::optional<unsigned> junk) {
    put(address_bus.read(wires_) < unit_kinds.size() ? low_wires(address_bus, 4) : address_bus,
        operation.unit);
    const unsigned bits = operation.kind().code_bits;
    if (junk) {
        const unsigned above = *junk >> bits << bits;
        return put(command_wires, above | operation.code,
                   operation.name().empty() ? ""
                                            : fmt::format("{}+0x{:X}", operation.name(), above));
    }
    return bits == 0 ? *this
                     : put(low_wires(command_wires, bits), operation.code, operation.name());
}

LineWriter& LineWriter::change(Action action, unsigned wire) {
    line_ += to_assembly(instruction_for(action, wire)) + " ";
    follow(instruction_for(action, wire));
    return *this;
}

LineWriter& LineWriter::pulse() {
    line_ += "go ";
    follow(instruction_for(Action::set, execution_bit.first));
    follow(instruction_for(Action::clear, execution_bit.first));
    return *this;
}

LineWriter& LineWriter::wait(std::uint32_t attocycles) {
    line_ += fmt::format("ADDR({}) 0 ", attocycles);
    follow(instruction_for(Action::clear, address_bus.first));
    address_ += attocycles - 1;
    return *this;
}

LineWriter& LineWriter::halts(unsigned count) {
    line_ += count == 0 ? "" : fmt::format("ADDR({}) | ", count);
    address_ += count;
    return *this;
}

LineWriter& LineWriter::label(std::string_view name) {
    line_ += fmt::format("{}: ", name);
    return *this;
}

LineWriter& LineWriter::origin(std::uint32_t address) {
    line_ += fmt::format("<0x{:X}> ", address);
    address_ = address;
    return *this;
}

void LineWriter::end_line(std::string_view comment) {
    line_.pop_back();
    lines_.push_back(comment.empty() ? line_ : fmt::format("{} // {}", line_, comment));
    line_.clear();
}

void LineWriter::read_bus() {
    lines_.emplace_back("DATA 1(32)");
    wires_ |= data_bus.mask();
    address_ += data_bus.count;
}

std::string LineWriter::new_label() {
    return fmt::format("at{}", ++labels_);
}

void LineWriter::follow(std::uint8_t instruction) {
    const std::uint64_t changed = wires_ ^ apply(instruction, wires_);
    wires_ ^= changed;
    ++address_;
    if ((changed & (address_bus.mask() | execution_bit.mask())) != 0 &&
        execution_bit.read(wires_) != 0 && address_bus.read(wires_) < unit_kinds.size()) {
        const Operation ran = Operation::on(wires_);
        drivers_[ran.unit] = !ran.ends_output() && (drivers_[ran.unit] || ran.starts_output());
    }
}

} // namespace oddcore::attowpu
