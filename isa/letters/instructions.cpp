#include "oddcore/isa/letters/instructions.hpp"

#include <fmt/format.h>

namespace oddcore::letters {
namespace {

constexpr std::array<const Form*, letter_count> by_opcode = [] {
    std::array<const Form*, letter_count> index{};
    for (const Form& form : forms) {
        index[letter_of(form.opcode).value_or(0)] = &form;
    }
    return index;
}();

} // namespace

const Form* form_of(Letter opcode) {
    return opcode < letter_count ? by_opcode[opcode] : nullptr;
}

std::size_t Instruction::size() const {
    const Form* form = form_of(opcode);
    return 1 + (form != nullptr ? form->parameters.size() : 0);
}

std::optional<Letter> Instruction::bad_register() const {
    for (std::size_t i = 0; i + 1 < size(); ++i) {
        if (form_of(opcode)->takes_register(i) && !is_register(parameters[i])) {
            return parameters[i];
        }
    }
    return std::nullopt;
}

std::string Instruction::text() const {
    return std::string{name_of(opcode), name_of(parameters[0]), name_of(parameters[1])}.substr(
        0, size());
}

std::string Instruction::meaning() const {
    const Form* form = form_of(opcode);
    if (form == nullptr) {
        return fmt::format("{} is not an instruction", name_of(opcode));
    }
    if (const std::optional<Letter> bad = bad_register()) {
        return fmt::format("{} is not a register; there are A, B, C and D", name_of(*bad));
    }
    return fmt::format(fmt::runtime(form->meaning), name_of(parameters[0]), name_of(parameters[1]));
}

} // namespace oddcore::letters
