#include "oddcore/systemc/letters/core.hpp"

#include "oddcore/systemc/edits.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::letters {

nlohmann::ordered_json state_json(const State& state) {
    const auto text = [](Letter letter) { return std::string(1, name_of(letter)); };
    return {{"a", text(state.registers[1])}, {"b", text(state.registers[2])},
            {"c", text(state.registers[3])}, {"d", text(state.registers[4])},
            {"ip", text(state.ip)},          {"comparison", sign_of(state.comparison)}};
}

void set_register(State& state, std::string_view name, std::uint64_t value) {
    if (name == "comparison") {
        require_register_fits(value < relation_signs.size(), name, value, "0 (=), 1 (<) or 2 (>)");
        state.comparison = static_cast<Relation>(value);
        return;
    }
    const Letter named = name.size() == 1 ? letter_of(name[0]).value_or(0) : 0;
    if (!is_register(named) && name != "ip") {
        refuse_register_name(name, "a, b, c, d, ip and comparison");
    }
    require_register_fits(value < letter_count, name, value, "a letter, from 0 (Z) to 25 (Y)");
    (name == "ip" ? state.ip : state.registers.at(named)) = static_cast<Letter>(value);
}

void archive_state(Archive& archive, State& state) {
    auto by_letter = std::span(state.registers).subspan(1);
    archive.numbers("registers", by_letter, letter_count - 1);
    archive.number("ip", state.ip, letter_count - 1);
    archive.number("comparison", state.comparison, relation_signs.size() - 1);
}

const Retire& Core::step() {
    // 1. Read the instruction.
    record_ = {.ip = state_.ip, .opcode = bus_.read(state_.ip)};
    if (const Form* form = form_of(record_.opcode); form == nullptr) {
        record_.fault = FaultCode::unknown_opcode;
    } else {
        // 2. Read its parameters.
        const std::size_t count = form->parameters.size();
        record_.first = count > 0 ? bus_.read(plus(state_.ip, 1)) : 0;
        record_.second = count > 1 ? bus_.read(plus(state_.ip, 2)) : 0;
        // 3. Move IP.
        state_.ip = plus(state_.ip, count + 1);
        // 4. Execute.
        if (record_.instruction().bad_register()) {
            record_.fault = FaultCode::bad_register;
        } else {
            execute(form->opcode, record_.first, record_.second);
        }
    }
    record_.next_ip = state_.ip;
    record_.comparison = state_.comparison;
    return record_;
}

void Core::execute(char opcode, Letter first, Letter second) {
    const auto& registers = state_.registers;
    switch (opcode) {
    case 'V':
        bus_.output(registers[first]);
        record_.out = 1;
        record_.out_value = registers[first];
        break;
    case 'Z': record_.halt = 1; break;
    case 'M': state_.ip = state_.comparison == Relation::less ? first : state_.ip; break;
    case 'T': state_.ip = state_.comparison == Relation::equal ? first : state_.ip; break;
    case 'B': state_.ip = first; break;
    case 'S': compare(registers[first], registers[second]); break;
    case 'H': compare(registers[first], second); break;
    case 'R': store(first, registers[second]); break;
    case 'P': set(first, bus_.read(second)); break;
    case 'K': set(first, second); break;
    case 'O': set(first, bus_.read(registers[second])); break;
    case 'N': store(registers[first], registers[second]); break;
    case 'J': set(first, plus(registers[first], 1)); break;
    case 'A': set(first, plus(registers[first], registers[second])); break;
    default: break; // F
    }
}

void Core::set(Letter name, Letter value) {
    state_.registers[name] = value;
    record_.rd = name;
    record_.rd_value = value;
}

void Core::store(Letter address, Letter value) {
    bus_.write(address, value);
    record_.write = 1;
    record_.write_addr = address;
    record_.write_value = value;
}

/// By the alphabet, in which Z is last although it counts as 0.
void Core::compare(Letter left, Letter right) {
    state_.comparison = left == right                    ? Relation::equal
                        : name_of(left) < name_of(right) ? Relation::less
                                                         : Relation::greater;
}

} // namespace oddcore::letters
