#include "oddcore/isa/km/disassembler.hpp"

#include "oddcore/isa/km/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

namespace oddcore::km {
namespace {

/// An instruction, or one byte that starts no valid one.
struct Item {
    ByteSpan bytes;
    std::optional<Instruction> instruction;
};

using Items = std::map<std::uint32_t, Item>;

/// No operand may swallow the final HALT, or the assembler would append another.
Items split_code(ByteSpan code) {
    Items items;
    for (std::uint32_t address = 0; address < code.size();) {
        const ByteSpan rest = code.subspan(address);
        Item item{rest.first(1)};
        const Form* form = form_of(rest.front());
        if (form != nullptr && (form->size() < rest.size() || form->opcode == halt_opcode)) {
            const ByteSpan bytes = rest.first(form->size());
            const Instruction instruction = decode(*form, read_little_endian(bytes));
            item = {bytes,
                    instruction.has_valid_registers() ? std::optional(instruction) : std::nullopt};
        }
        items.emplace_hint(items.end(), address, item);
        address += static_cast<std::uint32_t>(item.bytes.size());
    }
    return items;
}

std::optional<std::uint32_t> jump_target(std::uint32_t address, const Instruction& instruction) {
    switch (instruction.form->immediate) {
    case Immediate::code_address: return instruction.immediate;
    case Immediate::displacement: return address + instruction.form->size() + instruction.immediate;
    default: return std::nullopt;
    }
}

std::string label_at(std::uint32_t address) {
    return fmt::format("@L{:05X}", address);
}

std::string name_at(std::size_t address) {
    return fmt::format("d{:05X}", address);
}

bool is_plain_text(std::uint8_t byte) {
    return byte >= ' ' && byte <= '~' && byte != '"';
}

template <class Predicate>
std::size_t run_length(ByteSpan bytes, Predicate matches) {
    return static_cast<std::size_t>(std::ranges::find_if_not(bytes, matches) - bytes.begin());
}

/// Takes a run of equal bytes, a text or one byte off the front of `rest`.
std::string take_initializer(ByteSpan& rest) {
    const std::uint8_t first = rest.front();
    const std::size_t equal = run_length(rest, [&](std::uint8_t byte) { return byte == first; });
    const std::size_t text =
        run_length(rest.first(std::min<std::size_t>(rest.size(), 56)), is_plain_text);
    const ByteSpan taken = rest.first(equal >= 8 ? equal : text >= 3 ? text : 1);
    rest = rest.subspan(taken.size());
    if (equal >= 8) {
        return fmt::format("{} DUP({})", equal, first);
    }
    return text >= 3 ? fmt::format("\"{}\"", as_text(taken)) : std::to_string(first);
}

class Disassembler {
public:
    explicit Disassembler(const Image& image)
        : code_(contents_of(image, Space::code)), data_(contents_of(image, Space::data)),
          items_(split_code(code_)) {
        for (const auto& [address, item] : items_) {
            if (item.instruction) {
                collect_names(address, *item.instruction);
            }
        }
    }

    std::string source() const {
        std::string text = ".KMA\n";
        append_data(text);
        append_code(text);
        return text;
    }

private:
    void collect_names(std::uint32_t address, const Instruction& instruction) {
        const std::optional<std::uint32_t> target = jump_target(address, instruction);
        if (target && items_.contains(*target)) {
            labels_.insert(*target);
        }
        if (instruction.form->immediate == Immediate::data_address &&
            instruction.immediate < data_.size()) {
            variables_.insert(instruction.immediate);
        }
    }

    std::string symbol_for(std::uint32_t address, const Instruction& instruction) const {
        const std::optional<std::uint32_t> target = jump_target(address, instruction);
        if (target && labels_.contains(*target)) {
            return label_at(*target);
        }
        if (instruction.form->immediate == Immediate::data_address &&
            variables_.contains(instruction.immediate)) {
            return "OFFSET " + name_at(instruction.immediate);
        }
        return {};
    }

    void append_data(std::string& text) const {
        text += data_.empty() ? "" : ".DATA\n";
        for (std::size_t address = 0; address < data_.size();) {
            const auto next_variable = variables_.upper_bound(address);
            const std::size_t end =
                next_variable == variables_.end() ? data_.size() : *next_variable;
            ByteSpan rest = ByteSpan(data_).subspan(address, end - address);
            std::string values = take_initializer(rest);
            while (!rest.empty() && values.size() < 48) {
                values += ", " + take_initializer(rest);
            }
            text += fmt::format("{}  DB {}\n", name_at(address), values);
            address = end - rest.size();
        }
    }

    void append_code(std::string& text) const {
        text += ".CODE\n";
        for (const auto& [address, item] : items_) {
            if (labels_.contains(address)) {
                text += label_at(address) + ":\n";
            }
            const std::string statement =
                item.instruction
                    ? to_assembly(*item.instruction, symbol_for(address, *item.instruction))
                    : fmt::format(".RAW 0x{:02X}", fmt::join(item.bytes, ", 0x"));
            fmt::format_to(std::back_inserter(text), "        {:<28} ; {:05X}  {:02X}\n", statement,
                           address, fmt::join(item.bytes, " "));
        }
    }

    Bytes code_;
    Bytes data_;
    Items items_;
    std::set<std::uint32_t> labels_;
    std::set<std::size_t> variables_;
};

std::string number(std::uint32_t bits) {
    const auto value = static_cast<std::int32_t>(bits);
    return value > -1'000'000 && value < 1'000'000 ? std::to_string(value)
                                                   : fmt::format("0x{:08X}", bits);
}

} // namespace

std::string to_assembly(const Instruction& instruction, std::string_view immediate) {
    std::string text(instruction.form->mnemonic);
    std::string_view separator = " ";
    for (unsigned i = 0; i < instruction.form->registers; ++i) {
        text.append(separator).append(register_names.at(instruction.registers[i]));
        separator = ", ";
    }
    if (instruction.form->has_immediate()) {
        text.append(separator).append(immediate.empty() ? number(instruction.immediate)
                                                        : std::string(immediate));
    }
    return text;
}

std::string disassemble(const Image& image) {
    return Disassembler(image).source();
}

} // namespace oddcore::km
