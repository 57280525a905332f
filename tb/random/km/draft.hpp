#pragma once

#include "oddcore/isa/km/settings.hpp"
#include "oddcore/random/km/input_script.hpp"
#include "oddcore/random/km/values.hpp"

namespace oddcore::km {

/// A random program while it is being written, and the machine that it is for.
struct Draft : SourceWriter {
    explicit Draft(Random& numbers)
        : random(numbers), input(numbers), data_size(segment_size(numbers, max_segment_bytes)),
          stack_size(segment_size(numbers, max_stack_bytes)) {}

    Register any_register() { return static_cast<Register>(random.between(1, stack_pointer)); }

    template <class Predicate>
    const Form& any_form(Predicate suits) {
        for (;;) {
            if (const Form& form = forms()[random.below(forms().size())]; suits(form)) {
                return form;
            }
        }
    }

    /// Sets the flags, and gives a conditional jump that they make jump, or not.
    Op decided_jump(bool taken) {
        const Register same = any_register();
        put(Op::cmp, same, same);
        return taken ? random.pick({Op::je, Op::jge, Op::jng, Op::jle, Op::jnl})
                     : random.pick({Op::jne, Op::jg, Op::jl});
    }

    Random& random;
    InputScript input;
    std::uint32_t data_size;
    std::uint32_t stack_size;
    std::uint32_t code_size = 0; ///< Chosen once all but the ending is written.
};

/// Writes a loop of varied work that never faults, and its input.
void write_work(Draft& draft);
/// Writes one of the ways in which a program can stop, and chooses the code segment's size.
void write_ending(Draft& draft);
/// Writes that many instructions with no care for what they will do.
void write_reckless(Draft& draft, std::uint32_t count);

} // namespace oddcore::km
