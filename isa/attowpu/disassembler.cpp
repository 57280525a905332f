#include "oddcore/isa/attowpu/disassembler.hpp"

#include "oddcore/isa/attowpu/units.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

namespace oddcore::attowpu {
namespace {

const WireGroup& bus_of(unsigned wire) {
    return *std::ranges::find_if(
        buses, [&](const WireGroup& bus) { return wire < bus.first + bus.count; });
}

char symbol_of(std::uint8_t instruction) {
    return std::string_view("01!|")[static_cast<std::size_t>(action_of(instruction))];
}

bool gives_a_bit(std::uint8_t instruction) {
    return action_of(instruction) == Action::clear || action_of(instruction) == Action::set;
}

/// A statement keeps to one bus. The bits that trigger something, and halts, stand alone.
bool continues(std::uint8_t previous, std::uint8_t next) {
    const unsigned wire = wire_of(next);
    return wire == wire_of(previous) + 1 && wire != bus_of(wire).first &&
           wire != execution_bit.first && wire != jump_bit.first &&
           action_of(previous) != Action::halt && action_of(next) != Action::halt;
}

void append_wire(std::string& text, unsigned wire) {
    const WireGroup& bus = bus_of(wire);
    text += bus.name;
    if (wire != bus.first) {
        text += '+';
        text += fmt::format_int(wire - bus.first).c_str();
    }
}

/// What one instruction sets off.
struct Event {
    enum class Kind : std::uint8_t { command, jump, halt };

    Kind kind;
    std::uint32_t place = 0; ///< The unit, or the jump's target.
    std::uint32_t code = 0;

    bool operator==(const Event&) const = default;
};

std::string describe(const Event& event) {
    if (event.kind != Event::Kind::command) {
        return event.kind == Event::Kind::halt ? "halt"
                                               : fmt::format("jump to {:06X}", event.place);
    }
    if (event.place >= unit_kinds.size()) {
        return fmt::format("no unit at 0x{:02X}", event.place);
    }
    const UnitKind& unit = unit_kinds[event.place];
    const std::uint8_t code = unit.code_in(event.code);
    if (unit.commands.empty()) {
        return std::string(unit.name);
    }
    return unit.command_name(code).empty()
               ? fmt::format("{} 0x{:02X} (no action)", unit.name, code)
               : fmt::format("{} {}", unit.name, unit.command_name(code));
}

class Disassembler {
public:
    explicit Disassembler(ByteSpan code) : code_(code) {}

    std::string disassemble() {
        while (address_ < code_.size()) {
            line_start_ = text_.size();
            const ByteSpan rest = code_.subspan(address_);
            const bool as_data = text_.size() > most_statement_text;
            const std::size_t size = as_data ? write_data(rest) : write_statement(rest);
            write_address();
            if (!as_data) {
                write_events(size);
            }
            text_ += '\n';
            address_ += size;
        }
        return std::move(text_);
    }

private:
    /// A line for each byte of a full memory would be more text than the assembler may read.
    static constexpr std::size_t most_statement_text = std::size_t{128} << 20U;
    static constexpr std::size_t data_bytes_in_line = 32;
    static constexpr std::size_t shortest_gap = 16;
    static constexpr std::size_t shortest_number = 3;
    static constexpr std::size_t comment_column = 24;
    /// Toggling an address wire under a high execution bit fires two units by turns, without end.
    static constexpr std::size_t most_events = 8;

    /// Each of these returns the number of bytes that it stands for.
    std::size_t write_data(ByteSpan rest) {
        const ByteSpan bytes = rest.first(std::min(rest.size(), data_bytes_in_line));
        constexpr std::string_view digits = "0123456789ABCDEF";
        text_ += '$';
        for (const std::uint8_t byte : bytes) {
            text_ += digits[byte >> 4U];
            text_ += digits[byte & 15U];
        }
        return bytes.size();
    }

    std::size_t write_statement(ByteSpan rest) {
        std::size_t copies = 1;
        while (copies < rest.size() && rest[copies] == rest[0]) {
            ++copies;
        }
        if (copies < rest.size() && continues(rest[0], rest[copies])) {
            --copies; // the last one starts a run
        }
        if (rest[0] == 0 && copies >= shortest_gap) {
            fmt::format_to(std::back_inserter(text_), "<0x{:06X}>", address_ + copies);
            return copies;
        }
        append_wire(text_, wire_of(rest[0]));
        if (copies > 1) {
            fmt::format_to(std::back_inserter(text_), "({}) {}", copies, symbol_of(rest[0]));
            return copies;
        }
        std::size_t size = 1;
        while (size < rest.size() && continues(rest[size - 1], rest[size])) {
            ++size;
        }
        write_run(rest.first(size));
        return size;
    }

    void write_run(ByteSpan run) {
        text_ += ' ';
        if (run.size() < shortest_number || !std::ranges::all_of(run, gives_a_bit)) {
            std::ranges::transform(run, std::back_inserter(text_), symbol_of);
            return;
        }
        std::uint32_t value = 0;
        for (const std::uint8_t instruction : run) {
            value = value << 1U | (action_of(instruction) == Action::set ? 1U : 0U);
        }
        fmt::format_to(std::back_inserter(text_), "[0x{:0{}X}", value, (run.size() + 3) / 4);
        text_ += run.size() == data_bus.count ? "]" : fmt::format(", {}]", run.size());
    }

    void write_address() {
        text_.resize(std::max(text_.size(), line_start_ + comment_column - 1), ' ');
        text_ += fmt::format(FMT_COMPILE(" // {:06X}"), address_);
    }

    /// The wires are followed from reset, as if every instruction ran once and in order.
    std::optional<Event> step(std::size_t address) {
        const std::uint8_t instruction = code_[address];
        const std::uint64_t before = std::exchange(wires_, apply(instruction, wires_));
        const std::uint64_t changed = before ^ wires_;
        if (action_of(instruction) == Action::halt) {
            return Event{Event::Kind::halt};
        }
        if (execution_bit.read(wires_) != 0 &&
            (changed & (execution_bit.mask() | address_bus.mask())) != 0) {
            return Event{Event::Kind::command, address_bus.read(wires_),
                         command_wires.read(wires_)};
        }
        if (jump_bit.read(changed & wires_) != 0) {
            const auto block = static_cast<std::uint32_t>(address >> jump_wires.count);
            return Event{Event::Kind::jump, block << jump_wires.count | jump_wires.read(wires_)};
        }
        return std::nullopt;
    }

    void write_events(std::size_t size) {
        events_.clear();
        for (std::size_t address = address_; address < address_ + size; ++address) {
            const std::optional<Event> event = step(address);
            if (event && events_.size() <= most_events) {
                if (events_.empty() || events_.back().first != *event) {
                    events_.emplace_back(*event, 0);
                }
                ++events_.back().second;
            }
        }
        for (std::size_t i = 0; i < std::min(events_.size(), most_events); ++i) {
            const auto& [event, times] = events_[i];
            text_ += i == 0 ? "  " : ", ";
            text_ += describe(event);
            if (times > 1) {
                text_ += fmt::format(" x{}", times);
            }
        }
        if (events_.size() > most_events) {
            text_ += ", ...";
        }
    }

    ByteSpan code_;
    std::size_t address_ = 0;
    std::uint64_t wires_ = 0;
    std::string text_;
    std::size_t line_start_ = 0;
    std::vector<std::pair<Event, std::size_t>> events_; ///< Each with how often it came in a row.
};

} // namespace

std::string to_assembly(std::uint8_t instruction) {
    std::string text;
    append_wire(text, wire_of(instruction));
    return text + ' ' + symbol_of(instruction);
}

std::string disassemble(const Image& image) {
    const Bytes code = image.flatten({"attocode", max_attocode_bytes});
    return Disassembler(code).disassemble();
}

} // namespace oddcore::attowpu
