#pragma once

#include "oddcore/isa/km/settings.hpp"
#include "oddcore/random/km/input_script.hpp"
#include "oddcore/random/km/values.hpp"
#include "oddcore/random/limits.hpp"

#include <algorithm>

namespace oddcore::km {

/// A random program while it is being written, and the machine that it is for.
struct Draft : SourceWriter {
    explicit Draft(Random& numbers) : Draft(numbers, {Config("km", settings())}) {}
    Draft(Random& numbers, const Limits& limits);

    Register any_register() { return static_cast<Register>(random.between(1, stack_pointer)); }

    /// An allowed one, if any that suits is.
    template <class Predicate>
    const Form& any_form(Predicate suits) {
        const auto fits = [&](const Form& form) { return suits(form) && allows(form.operation); };
        const bool can_fit = allowed.all() || std::ranges::any_of(forms(), fits);
        for (;;) {
            const Form& form = forms()[random.below(forms().size())];
            if (can_fit ? fits(form) : suits(form)) {
                return form;
            }
        }
    }

    bool allows(Op operation) const { return allowed[static_cast<std::size_t>(operation)]; }
    std::optional<Op> first_allowed(std::initializer_list<Op> operations) const;
    /// Whether set() can give a register any value within the subset.
    bool can_set() const;

    using SourceWriter::set;
    /// Without MOV, it clears the register and adds to it. If it cannot, it writes nothing.
    void set(Register target, std::uint32_t value);
    /// Sets the flags, and gives a conditional jump that they make jump, or not. It may change D.
    Op decided_jump(bool taken);
    /// Stores the register at that address, or else prints it, if the subset can.
    void show(Register source, std::uint32_t address);

    /// Takes back what `write` adds if it leaves the subset, or fewer than `spare` bytes of code.
    template <class Write>
    bool attempt(std::uint32_t spare, Write write) {
        const std::uint32_t size = pinned_code_size.value_or(UINT32_MAX);
        return keep_if_within(allowed, size - std::min(size, spare), write);
    }

    Random& random;
    InputScript input;
    std::uint32_t data_size;
    std::uint32_t stack_size;
    std::uint32_t code_size = 0; ///< Chosen once all but the ending is written.
    std::optional<std::uint32_t> pinned_code_size;
    OperationSet allowed;
    bool faults;
    bool shows_results;
    bool has_own_input; ///< Otherwise the input is pinned, and the script goes unused.
};

/// Writes a loop of varied work that never faults, and its input.
void write_work(Draft& draft);
/// Writes one of the ways in which a program can stop, and chooses the code segment's size.
void write_ending(Draft& draft);
/// Writes HALT, or else a jump to itself, or else some steps that a cut may take away.
void write_plain_ending(Draft& draft);
/// Writes that many instructions with no care for what they will do.
void write_reckless(Draft& draft, std::uint32_t count);

} // namespace oddcore::km
