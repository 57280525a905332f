#include "oddcore/debugger/inspector.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore {
namespace {

/// As a signed or an unsigned number.
void require_width(std::int64_t value, unsigned bits) {
    if (bits < 64 && value >> bits != 0 && value >> (bits - 1) != -1) {
        throw Error(fmt::format("{} does not fit in {} bits", value, bits));
    }
}

} // namespace

const DebugSupport& debugging_of(const Machine& machine) {
    if (machine.debugging == nullptr) {
        throw Error(fmt::format("{} cannot be debugged", machine.name));
    }
    return *machine.debugging;
}

Inspector::Inspector(const Program& program, const Config& config, Timeline& timeline)
    : machine_(program.machine), support_(debugging_of(machine_)), timeline_(timeline),
      source_(program), memories_(machine_.memories(config)) {}

std::optional<std::size_t> Inspector::memory_named(std::string_view name) const {
    const auto found = std::ranges::find(memories_, name, &MemoryShape::name);
    return found != memories_.end() ? std::optional<std::size_t>(found - memories_.begin())
                                    : std::nullopt;
}

Register Inspector::register_of(std::string name, const nlohmann::ordered_json& value) const {
    if (value.is_number_integer()) {
        const auto number = value.get<std::int64_t>();
        return {std::move(name), show_value(number), number};
    }
    if (value.is_boolean()) {
        return {std::move(name), value.get<bool>() ? "1" : "0", value.get<bool>() ? 1 : 0};
    }
    if (!value.is_string()) {
        return {std::move(name), value.dump()};
    }
    const auto text = value.get<std::string>();
    if (text.size() != 1) {
        return {std::move(name), value.dump()};
    }
    return {std::move(name), text, number_named(text).value_or(text[0])};
}

std::vector<Register> Inspector::registers() const {
    std::vector<Register> all;
    const nlohmann::ordered_json state = timeline_.engine().state();
    for (const auto& entry : state.items()) {
        if (!entry.value().is_array()) {
            all.push_back(register_of(entry.key(), entry.value()));
        }
        for (std::size_t i = 0; entry.value().is_array() && i < entry.value().size(); ++i) {
            all.push_back(register_of(entry.key() + std::to_string(i), entry.value()[i]));
        }
    }
    for (const std::unique_ptr<Follower>& follower : timeline_.followers()) {
        follower->add_registers(all);
    }
    for (Register& each : all) {
        if (each.text.empty()) {
            each.text = each.value ? show_value(*each.value) : "not reported yet";
        }
    }
    return all;
}

std::uint64_t Inspector::counter() const {
    const nlohmann::ordered_json state = timeline_.engine().state();
    return register_of("", state.at(std::string(support_.counter))).value.value();
}

std::vector<std::uint64_t> Inspector::callers() const {
    std::vector<std::uint64_t> addresses;
    for (const std::unique_ptr<Follower>& follower : timeline_.followers()) {
        follower->add_callers(addresses);
    }
    return addresses;
}

void Inspector::require_inside(const Words& words) const {
    const MemoryShape& shape = memories_.at(words.memory);
    if (words.address >= shape.words || words.count > shape.words - words.address) {
        throw Error(fmt::format("{}[{}] is outside that memory, which has {}", shape.name,
                                show(std::max(words.address, shape.words)),
                                counted(shape.words, shape.word_bits == 8 ? "byte" : "word")));
    }
}

std::vector<std::uint64_t> Inspector::read(const Words& words) const {
    require_inside(words);
    const MemoryShape& shape = memories_[words.memory];
    Bytes bytes(words.count * shape.word_bytes());
    timeline_.engine().read_memory(words.memory, words.address * shape.word_bytes(), bytes);
    return shape.unpack(bytes);
}

Words Inspector::value_at(std::size_t memory, std::uint64_t address) const {
    return {memory, address, memory != 0 ? std::max(support_.value_bytes, 1U) : 1};
}

std::int64_t Inspector::read_value(std::size_t memory, std::uint64_t address) const {
    const std::vector<std::uint64_t> words = read(value_at(memory, address));
    if (words.size() == 1) {
        return static_cast<std::int64_t>(words.front());
    }
    std::int64_t value = words.back() > INT8_MAX ? -1 : 0;
    for (std::size_t index = words.size(); index > 0; --index) {
        value = value * 256 + static_cast<std::int64_t>(words[index - 1]);
    }
    return value;
}

WordAt Inspector::instruction_words() const {
    return [this](std::uint64_t at) {
        return at < memories_.front().words ? std::optional(read({0, at}).front()) : std::nullopt;
    };
}

Disassembled Inspector::disassemble(std::uint64_t address) const {
    require_inside({0, address});
    return support_.disassemble(instruction_words(), address);
}

std::uint64_t Inspector::entry_of(std::uint64_t address) const {
    return support_.entry != nullptr ? support_.entry(instruction_words(), address) : address;
}

void Inspector::write(const Words& words, Bytes bytes) {
    require_inside(words);
    const std::uint64_t offset = words.address * memories_[words.memory].word_bytes();
    timeline_.intervene([memory = words.memory, offset, written = std::move(bytes)](
                            Engine& engine) { engine.write_memory(memory, offset, written); });
}

void Inspector::write_word(std::size_t memory, std::uint64_t address, std::uint64_t word) {
    const MemoryShape& shape = memories_.at(memory);
    require_width(static_cast<std::int64_t>(word), shape.word_bits);
    if (const Field& field = machine_.record.address;
        field.radix == Radix::named && word >= field.value_names.size()) {
        throw Error(fmt::format("a cell holds 0 to {}", field.value_names.size() - 1));
    }
    Bytes bytes;
    shape.append(bytes, word & UINT64_MAX >> (64 - shape.word_bits));
    write({memory, address}, std::move(bytes));
}

void Inspector::write_value(std::size_t memory, std::uint64_t address, std::int64_t value) {
    const Words words = value_at(memory, address);
    if (words.count == 1) {
        write_word(memory, address, static_cast<std::uint64_t>(value));
        return;
    }
    require_width(value, 8 * support_.value_bytes);
    Bytes bytes;
    for (std::uint64_t i = 0; i < words.count; ++i) {
        bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
    }
    write(words, std::move(bytes));
}

void Inspector::write_register(std::string name, std::int64_t value) {
    timeline_.intervene([target = std::move(name), value](Engine& engine) {
        engine.write_register(target, static_cast<std::uint64_t>(value));
    });
}

void Inspector::operate(const Control& control, std::uint64_t value) {
    require_width(static_cast<std::int64_t>(value), control.bits);
    timeline_.operate(control.name, value & UINT64_MAX >> (64 - control.bits));
}

std::string Inspector::show(std::uint64_t number) const {
    return machine_.record.address.show_briefly(number);
}

std::string Inspector::show_digits(std::uint64_t number, unsigned bits) const {
    switch (machine_.record.address.radix) {
    case Radix::hexadecimal: return fmt::format("{:0{}x}", number, (bits + 3) / 4);
    case Radix::octal: return fmt::format("{:0{}o}", number, (bits + 2) / 3);
    default: return show(number);
    }
}

std::string Inspector::show_value(std::int64_t value) const {
    const Field& field = machine_.record.address;
    const auto bits = static_cast<std::uint64_t>(value);
    if (field.radix == Radix::named) {
        return bits < field.value_names.size() ? fmt::format("{} ({})", show(bits), value)
                                               : std::to_string(value);
    }
    if (value >= INT32_MIN && value < 8) {
        return std::to_string(value);
    }
    // Nothing but 64 wires has its top bit set, and that is no negative number.
    return fmt::format("{} ({})", bits, show(bits));
}

std::string Inspector::show_address(std::size_t memory, std::uint64_t address) const {
    const std::string label = source_.label_of(memory, address);
    return label.empty() ? show(address) : fmt::format("{} <{}>", show(address), printable(label));
}

std::optional<std::int64_t> Inspector::number_named(std::string_view name) const {
    const std::span<const std::string_view> names = machine_.record.address.value_names;
    const auto found = std::ranges::find(names, to_upper(name));
    return found != names.end() ? std::optional(found - names.begin()) : std::nullopt;
}

} // namespace oddcore
