#include "oddcore/systemc/km/interpreter.hpp"

#include "oddcore/systemc/km/handlers.hpp"

namespace oddcore::km {
namespace {

// Every handler ends in a jump of its own to the next, which the host predicts far better than the
// one jump of a switch. That takes labels as values, which GCC and Clang have.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"

// clang-format off
// In the order of handler_of().
#define KM_OPERANDS(DO, name) DO(name, none) DO(name, named_register) DO(name, immediate)
#define KM_FOUR(DO, a, b, c, d) KM_OPERANDS(DO, a) KM_OPERANDS(DO, b) KM_OPERANDS(DO, c) KM_OPERANDS(DO, d)
#define KM_HANDLERS(DO) \
    KM_FOUR(DO, halt, nop, mov, movsd)        KM_FOUR(DO, load, stor, push, pop) \
    KM_FOUR(DO, add, sub, mul, div)           KM_FOUR(DO, inc, dec, bit_and, bit_or) \
    KM_FOUR(DO, bit_xor, bit_not, shl, shr)   KM_FOUR(DO, cmp, jmp, je, jne) \
    KM_FOUR(DO, jg, jge, jng, jl)             KM_FOUR(DO, jle, jnl, call, ret)
#define KM_LABEL(name, operand) &&name##_##operand,
#define KM_HANDLER(name, operand) \
    name##_##operand: \
    op = handlers.template perform<Operation::name, Operand::operand>(op); \
    goto* labels[op->handler];

template <bool recording>
[[gnu::flatten]] bool run_threaded(const Blocks& blocks, const BlockOp* op, State& state, Stretch& stretch) {
    static const void* const labels[] = {KM_HANDLERS(KM_LABEL) &&hand_over, &&next_block, &&done};
    static_assert(std::size(labels) == finished.handler + 1);

    Handlers<recording> handlers(blocks, op, state, stretch);
    goto* labels[op->handler];
    KM_HANDLERS(KM_HANDLER)
next_block:
    op = handlers.leave(op, op->ip);
    goto* labels[op->handler];
hand_over:
    handlers.hand_over(op);
done:
    return handlers.give_back(state, stretch);
}
// clang-format on

#pragma GCC diagnostic pop

} // namespace

bool interpret(const Blocks& blocks, const BlockOp* block, State& state, Stretch& stretch) {
    return blocks.for_records ? run_threaded<true>(blocks, block, state, stretch)
                              : run_threaded<false>(blocks, block, state, stretch);
}

} // namespace oddcore::km
