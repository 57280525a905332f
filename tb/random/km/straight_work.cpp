#include "oddcore/random/km/straight_work.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::km {
namespace {

bool computes(const Form& form) {
    return form.operation == Op::nop || form.operation == Op::mov ||
           (form.operation >= Op::add && form.operation <= Op::cmp);
}

std::pair<std::uint32_t, std::uint32_t> operand_pair(Random& random, Op operation) {
    if (random.one_in(3)) {
        return {extreme_value(random), extreme_value(random)};
    }
    if (operation == Op::inc || operation == Op::dec) {
        const std::uint32_t bit = single_bit(random);
        const std::uint32_t low_zeros = (random_word(random) | 1U) * bit;
        return {operation == Op::inc ? ~low_zeros : low_zeros, 0};
    }
    if (operation == Op::shl || operation == Op::shr) {
        return {operand_value(random), random.one_in(2) ? random.below(32) : random_word(random)};
    }
    const std::uint32_t right = operand_value(random);
    if (operation == Op::cmp && random.one_in(2)) {
        return {right ^ single_bit(random), right};
    }
    return {random.one_in(3) ? related_value(random, right) : operand_value(random), right};
}

} // namespace

Register StraightWork::free_register() {
    for (;;) {
        if (const Register code = draft_.any_register(); is_free(code)) {
            return code;
        }
    }
}

void StraightWork::write_any() {
    switch (random_.below(20)) {
    case 0: write_copy(); break;
    case 1:
    case 2: write_output(); break;
    case 3:
    case 4:
    case 5: write_load_or_store(); break;
    default: write_computation(draft_.any_form(computes));
    }
}

void StraightWork::write_keeping_sp(std::uint32_t count) {
    keeps_sp_ = true;
    for (; count > 0; --count) {
        write_any();
    }
    keeps_sp_ = false;
}

void StraightWork::write_comparison() {
    write_computation(form_for(Op::cmp, random_.one_in(2)));
}

/// Left alone, registers would soon hold the same few values in every pass.
void StraightWork::refresh(Register target) {
    const Op mix = random_.pick({Op::add, Op::bit_xor});
    if (const auto other = draft_.first_allowed({mix, Op::add, Op::bit_xor, Op::sub})) {
        draft_.put(*other, target, counter_);
    }
    const std::uint32_t factor = random_word(random_) | 1U;
    if (const auto stir = draft_.first_allowed({Op::mul, Op::add, Op::bit_xor, Op::sub})) {
        draft_.put_value(*stir, target, factor);
    } else {
        draft_.set(target, factor ^ random_.below(2));
    }
    // One of the edge values that the data starts with
    if (random_.one_in(3) && draft_.allows(Op::bit_and) && draft_.allows(Op::load)) {
        const std::uint32_t table = std::bit_floor(std::min(draft_.data_size, 128U));
        draft_.put_value(Op::bit_and, target, table - 4);
        draft_.put(Op::load, target, target);
    }
}

void StraightWork::write_computation(const Form& form) {
    const Register first = free_register();
    const Register second = draft_.any_register();
    auto [left, right] = operand_pair(random_, form.operation);
    while (form.operation == Op::div && right == 0) {
        right = operand_value(random_);
    }
    const bool fixed = random_.one_in(2);
    const bool sets_second = form.registers == 2 && is_free(second) && (fixed || random_.one_in(4));
    if (fixed) {
        draft_.set(first, left);
    } else if (random_.one_in(2)) {
        refresh(first);
    }
    if (sets_second) {
        draft_.set(second, right);
    }
    if (form.operation == Op::div && form.registers == 2 && !(sets_second && draft_.can_set())) {
        const std::string after = draft_.new_label();
        draft_.put_value(Op::cmp, second, 0);
        draft_.jump(Op::je, after);
        draft_.put({&form, {first, second}});
        draft_.place(after);
    } else {
        draft_.put({&form, {first, second}, right});
    }
    if (draft_.shows_results && form.operation != Op::cmp && form.operation != Op::nop) {
        show(first);
    }
}

/// Often one that overlaps the word before, so that loads see what stores did.
std::uint32_t StraightWork::word_address() {
    const std::uint32_t last = draft_.data_size - 4;
    recent_address_ = random_.one_in(3) ? std::min(last, recent_address_ + random_.below(7) - 3)
                                        : address_up_to(random_, last);
    return recent_address_;
}

/// Makes it the address of a word, either the same in each pass or not.
void StraightWork::aim(Register pointer) {
    if (random_.one_in(2) || !draft_.allows(Op::add) || !draft_.allows(Op::bit_and)) {
        draft_.set(pointer, word_address());
        return;
    }
    const std::uint32_t last = draft_.data_size - 4;
    const std::uint32_t mask = std::bit_floor(last + 1) - 1;
    draft_.put(Op::add, pointer, counter_);
    draft_.put_value(Op::bit_and, pointer, mask);
    if (random_.one_in(2)) {
        draft_.put_value(Op::add, pointer, last - mask);
    }
}

void StraightWork::write_load_or_store() {
    const Op operation = random_.pick({Op::load, Op::stor});
    const Register value = free_register();
    if (operation == Op::stor && random_.one_in(3)) {
        refresh(value);
    }
    if (random_.one_in(3)) {
        draft_.put_value(operation, value, word_address());
    } else {
        const Register pointer = free_register();
        aim(pointer);
        draft_.put(operation, value, pointer);
    }
    if (draft_.shows_results && operation == Op::load) {
        show(value);
    }
}

void StraightWork::write_copy() {
    aim(source_index);
    aim(destination_index);
    draft_.put(Op::movsd);
}

void StraightWork::write_output() {
    const Register operand = free_register();
    const Op operation = random_.pick({Op::outd, Op::outc, Op::outs});
    if (operation == Op::outs && !draft_.allows(Op::stor)) {
        draft_.set(operand,
                   draft_.data_size - 1 -
                       std::min(draft_.data_size - 1, random_.pick({0U, 4U, random_.below(64)})));
    } else if (operation == Op::outs) {
        // A word whose top byte is 0 ends the string, if nothing does before it.
        const std::uint32_t end = word_address() + 3;
        if (draft_.allows(Op::bit_or) && draft_.allows(Op::shr)) {
            draft_.put_value(Op::bit_or, operand, random_word(random_));
            draft_.put_value(Op::shr, operand, 8);
        } else {
            draft_.set(operand, random_word(random_) >> 8U);
        }
        draft_.put_value(Op::stor, operand, end - 3);
        const std::uint32_t length = random_.one_in(30) ? 300 : random_.pick({0, 1, 3, 6, 12});
        draft_.set(operand, end - std::min(end, length));
    } else if (operation == Op::outd && random_.one_in(2)) {
        draft_.set(operand, operand_value(random_));
    } else {
        refresh(operand);
    }
    draft_.put(operation, operand);
}

} // namespace oddcore::km
