#include "oddcore/random/km/draft.hpp"
#include "oddcore/random/tailor.hpp"

#include <algorithm>

namespace oddcore::km {
namespace {

Instruction any_operands(Draft& draft, const Form& form) {
    draft.note(form.operation);
    return {&form, {draft.any_register(), draft.any_register()}, operand_value(draft.random)};
}

Register register_other_than_sp(Draft& draft) {
    return static_cast<Register>(draft.random.between(1, stack_pointer - 1));
}

/// Executes a form whose last operand is `value`, in a register if need be.
void put_with_last_operand(Draft& draft, const Form& form, std::uint32_t value) {
    Instruction instruction = any_operands(draft, form);
    instruction.immediate = value;
    if (!form.has_immediate()) {
        const Register last = register_other_than_sp(draft);
        instruction.registers.at(form.registers - 1) = last;
        draft.set(last, value);
    }
    draft.put(instruction);
}

void end_in_halt(Draft& draft) {
    if (!draft.allows(Op::halt)) {
        write_plain_ending(draft);
        return;
    }
    if (draft.random.one_in(2)) {
        draft.skip_to(draft.code_size - 1);
    }
    draft.put(Op::halt);
}

/// With operands, in case it is taken for an instruction.
void put_unknown(Draft& draft, std::uint8_t opcode) {
    draft.raw(Bytes{opcode, draft.any_register(), draft.any_register()});
}

void end_in_unknown_opcode(Draft& draft) {
    put_unknown(draft, unknown_opcode(draft.random));
}

void end_in_nearly_known_opcode(Draft& draft) {
    put_unknown(draft, nearly_known_opcode(draft.random));
}

void end_in_bad_register(Draft& draft) {
    Random& random = draft.random;
    const std::uint32_t position = random.below(2);
    const bool also_divides_by_zero = position == 0 && random.one_in(6);
    const Form& form =
        also_divides_by_zero
            ? form_for(Op::div, true)
            : draft.any_form([&](const Form& candidate) { return candidate.registers > position; });
    Instruction instruction = any_operands(draft, form);
    instruction.immediate = also_divides_by_zero ? 0 : instruction.immediate;
    Register& code = instruction.registers.at(position);
    const std::uint32_t kind = random.between(1, 7);
    code = static_cast<Register>(kind == 1 ? 0 : kind == 2 ? 7 : code | (1U << kind));
    draft.raw(bytes_of(instruction));
}

void end_in_division_by_zero(Draft& draft) {
    if (draft.random.one_in(2)) {
        for (Register code = 1; is_register(code); ++code) {
            draft.set(code, 0);
        }
    }
    put_with_last_operand(draft, form_for(Op::div, draft.random.one_in(2)), 0);
}

/// The segment's last byte is always 0, so it is an operand's, and never the opcode of one of
/// these.
void end_in_cut_instruction(Draft& draft) {
    const auto [size, inside] = draft.random.pick<std::pair<std::uint32_t, std::uint32_t>>(
        {{3, 2}, {5, 2}, {5, 3}, {5, 4}, {6, 2}, {6, 3}, {6, 4}, {6, 5}});
    const Form& form =
        draft.any_form([wanted = size](const Form& other) { return other.size() == wanted; });
    const Bytes bytes = bytes_of(any_operands(draft, form));
    draft.skip_to(draft.code_size - inside);
    draft.raw(std::span(bytes).first(inside - 1));
}

void end_by_running_off(Draft& draft) {
    const Op operation = draft.random.pick({Op::mov, Op::mul, Op::cmp, Op::jne});
    if (operation == Op::jne) {
        draft.decided_jump(false);
    }
    const Bytes bytes = bytes_of(any_operands(draft, form_for(operation, true)));
    draft.skip_to(draft.code_size - static_cast<std::uint32_t>(bytes.size()));
    draft.raw(std::span(bytes).first(bytes.size() - 1));
}

void end_in_wild_jump(Draft& draft) {
    Random& random = draft.random;
    const std::uint32_t alias = alias_of_address(random, draft.code_size - 1);
    const std::uint32_t beyond = random.pick({random_word(random) | max_segment_bytes,
                                              ~random.below(4), draft.code_size + (alias >> 14U)});
    const std::uint32_t target =
        random.pick({draft.code_size, draft.code_size, alias, alias, alias, alias, beyond});
    const Op operation = random.pick({Op::jmp, Op::jmp, Op::call, Op::call, Op::ret, Op::je});
    draft.set(stack_pointer, address_up_to(random, draft.stack_size - 4) - 4);
    if (operation == Op::je) {
        const Form& form = form_for(draft.decided_jump(true), true);
        draft.put({&form, {}, target - draft.address() - form.size()});
    } else if (operation == Op::ret) {
        const Register holder = register_other_than_sp(draft);
        draft.set(holder, target);
        draft.put(Op::push, holder);
        draft.put(Op::ret);
    } else {
        put_with_last_operand(draft, form_for(operation, random.one_in(2)), target);
    }
}

std::uint32_t refused_word_address(Random& random, std::uint32_t size) {
    switch (random.below(5)) {
    case 0: return size - 3;
    case 1: return size - random.below(3);
    case 2: return ~random.below(3); // its last byte wraps round into the segment
    default:
        return random.one_in(5) ? random.between(size + 1, 2 * max_segment_bytes)
                                : alias_of_address(random, size - 4);
    }
}

void end_outside_data(Draft& draft) {
    Random& random = draft.random;
    const std::uint32_t address = refused_word_address(random, draft.data_size);
    const Op operation = random.pick({Op::load, Op::stor, Op::movsd});
    if (operation != Op::movsd) {
        put_with_last_operand(draft, form_for(operation, random.one_in(2)), address);
        return;
    }
    draft.set(source_index, address_up_to(random, draft.data_size - 4));
    draft.set(random.pick({source_index, destination_index}), address);
    draft.put(Op::movsd);
}

void end_outside_stack(Draft& draft) {
    const std::uint32_t address = refused_word_address(draft.random, draft.stack_size);
    const Form& form = draft.any_form([](const Form& other) {
        return other.operation == Op::push || other.operation == Op::pop ||
               other.operation == Op::call || other.operation == Op::ret;
    });
    const bool pushes = form.operation == Op::push || form.operation == Op::call;
    draft.set(stack_pointer, pushes ? address - 4 : address);
    draft.put(any_operands(draft, form));
}

void end_in_string_outside(Draft& draft) {
    Random& random = draft.random;
    const Register pointer = draft.any_register();
    const std::uint32_t room = random.between(1, 4);
    const std::uint32_t inside = draft.data_size - room;
    const std::uint32_t address = random.pick(
        {inside, inside, draft.data_size, alias_of_address(random, draft.data_size - 1)});
    const Op operation = random.pick({Op::outs, Op::inps});
    if (draft.allows(Op::bit_or)) {
        draft.put_value(Op::bit_or, pointer, 0x01010101);
    } else {
        draft.set(pointer, 0x01010101);
    }
    if (draft.allows(Op::stor)) {
        draft.put_value(Op::stor, pointer, draft.data_size - 4);
    }
    draft.set(pointer, address);
    draft.put(operation, pointer);
    // Either the terminating zero or a byte of the line is the first that does not fit.
    const std::uint32_t length = (address == inside ? room : 0) + random.below(2);
    draft.input.add_line(length, random.pick({"\n", "\r", "\r\n", ""}));
}

void end_in_no_number(Draft& draft) {
    draft.put(Op::inpd, draft.any_register());
    draft.input.add_near_number();
}

void end_recklessly(Draft& draft) {
    write_reckless(draft, 12);
}

/// Has the input end within an instruction or just before it, and then reads on.
void exhaust_input(Draft& draft) {
    Random& random = draft.random;
    const Register operand = draft.any_register();
    const auto read_line = [&](std::uint32_t length, std::string_view end) {
        const std::uint32_t last = draft.data_size - 1 - length;
        draft.set(operand, random.pick({last, address_up_to(random, last)}));
        draft.put(Op::inps, operand);
        draft.input.add_line(length, end);
    };
    if ((random.one_in(3) || !draft.allows(Op::inps)) && draft.allows(Op::inpd)) {
        draft.put(Op::inpd, operand);
        draft.input.satisfy({Op::inpd});
    } else if (draft.allows(Op::inps)) {
        const std::uint32_t length = random.below(4);
        read_line(length, random.pick({"", "", "\r"}));
    }
    if (draft.allows(Op::inpc)) {
        draft.put(Op::inpc, draft.any_register());
    }
    if (draft.allows(Op::inps)) {
        read_line(0, "");
    }
}

struct Ending {
    void (*write)(Draft&);
    std::uint32_t weight; ///< A program ends only once, so this follows the number of its cases.
    bool reads_input = false;
    bool at_segment_end = false;
};

constexpr auto endings = std::to_array<Ending>({
    {end_in_halt, 4, false, true},
    {end_in_unknown_opcode, 16},
    {end_in_nearly_known_opcode, 28},
    {end_in_bad_register, 20},
    {end_in_division_by_zero, 5},
    {end_in_cut_instruction, 9, false, true},
    {end_by_running_off, 4, false, true},
    {end_in_wild_jump, 26},
    {end_outside_data, 32},
    {end_outside_stack, 27},
    {end_in_string_outside, 12, true},
    {end_in_no_number, 12, true},
    {end_recklessly, 4},
});

const Ending& any_ending(Random& random) {
    constexpr std::uint32_t heaviest = std::ranges::max(endings, {}, &Ending::weight).weight;
    for (;;) {
        const Ending& ending = endings.at(random.below(endings.size()));
        if (random.below(heaviest) < ending.weight) {
            return ending;
        }
    }
}

void write_any_ending(Draft& draft) {
    constexpr std::uint32_t longest_ending = 80;
    Random& random = draft.random;
    const Ending& ending = draft.faults ? any_ending(random) : endings.front();
    if (!ending.reads_input && random.one_in(3)) {
        exhaust_input(draft);
    }
    const std::uint32_t needed = draft.address() + longest_ending;
    const std::uint32_t size = ending.at_segment_end && random.one_in(3)
                                   ? max_segment_bytes
                                   : segment_size(random, max_segment_bytes);
    draft.code_size = draft.pinned_code_size.value_or(std::max(needed + random.below(8), size));
    ending.write(draft);
}

} // namespace

void write_reckless(Draft& draft, std::uint32_t count) {
    for (; count > 0; --count) {
        Instruction instruction =
            any_operands(draft, draft.any_form([](const Form&) { return true; }));
        if (instruction.form->immediate != Immediate::value) {
            instruction.immediate = draft.random.below(draft.address() + 8);
        }
        draft.put(instruction);
    }
}

void write_ending(Draft& draft) {
    for (unsigned tries = 0; tries < 32; ++tries) {
        // The input script cannot be taken back, so the ending is tried on a copy.
        const Random before = draft.random;
        Draft copy = draft;
        if (copy.attempt(0, [&] { write_any_ending(copy); })) {
            draft.random = before;
            write_any_ending(draft);
            return;
        }
    }
    write_plain_ending(draft);
    draft.code_size = std::max(draft.address() + 1, segment_size(draft.random, max_segment_bytes));
}

void write_plain_ending(Draft& draft) {
    const std::string here = "@end";
    if (draft.allows(Op::halt)) {
        draft.put(Op::halt);
    } else if (draft.allows(Op::jmp)) {
        draft.place(here);
        draft.jump(Op::jmp, here);
    } else if (const auto filler =
                   draft.first_allowed({Op::nop, Op::mov, Op::cmp, Op::add, Op::sub, Op::bit_or,
                                        Op::bit_xor, Op::inc, Op::dec, Op::outc})) {
        for (std::uint64_t i = 0; i < steps_ahead; ++i) {
            draft.put(*filler, 1, 1);
        }
    }
}

} // namespace oddcore::km
