#include "oddcore/random/km/draft.hpp"

namespace oddcore::km {

Draft::Draft(Random& numbers, const Limits& limits)
    : random(numbers), input(numbers),
      data_size(limits.size_or("memory.data", segment_size(numbers, max_segment_bytes))),
      stack_size(limits.size_or("memory.stack", segment_size(numbers, max_stack_bytes))),
      faults(limits.faults), shows_results(limits.shows_results),
      has_own_input(!limits.pins(console_input_key)) {
    if (limits.pins("memory.code")) {
        pinned_code_size = limits.config.number("memory.code");
    }
    for (std::size_t operation = 0; operation < allowed.size(); ++operation) {
        allowed[operation] = limits.allows(operation);
    }
}

std::optional<Op> Draft::first_allowed(std::initializer_list<Op> operations) const {
    const Op* found = std::ranges::find_if(operations, [this](Op each) { return allows(each); });
    return found != operations.end() ? std::optional(*found) : std::nullopt;
}

bool Draft::can_set() const {
    return first_allowed({Op::mov, Op::bit_xor, Op::sub}) ||
           (allows(Op::bit_and) && first_allowed({Op::add, Op::bit_or}));
}

void Draft::set(Register target, std::uint32_t value) {
    if (allows(Op::mov)) {
        put_value(Op::mov, target, value);
    } else if (const std::optional<Op> both = first_allowed({Op::bit_xor, Op::sub})) {
        put(*both, target, target);
        put_value(*both, target, both == Op::sub ? 0 - value : value);
    } else if (can_set()) {
        put_value(Op::bit_and, target, 0);
        put_value(allows(Op::add) ? Op::add : Op::bit_or, target, value);
    }
}

Op Draft::decided_jump(bool taken) {
    const Register same = any_register();
    const Op usual = taken ? random.pick({Op::je, Op::jge, Op::jng, Op::jle, Op::jnl})
                           : random.pick({Op::jne, Op::jg, Op::jl});
    if (allows(usual)) {
        put(Op::cmp, same, same);
        return usual;
    }
    const Op other =
        any_form([](const Form& form) { return is_conditional_jump(form.operation); }).operation;
    // What 0 is compared with, for each jump from JE on: to go on, and to jump.
    constexpr auto operands = std::to_array<std::array<int, 2>>(
        {{1, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0, 1}, {-1, 0}, {1, 0}});
    const auto position = static_cast<std::size_t>(other) - static_cast<std::size_t>(Op::je);
    set(destination_index, 0);
    put_value(Op::cmp, destination_index, operands.at(position).at(taken ? 1 : 0));
    return other;
}

void Draft::show(Register source, std::uint32_t address) {
    if (allows(Op::stor)) {
        put_value(Op::stor, source, address);
    } else if (const std::optional<Op> output = first_allowed({Op::outd, Op::outc})) {
        put(*output, source);
    }
}

} // namespace oddcore::km
