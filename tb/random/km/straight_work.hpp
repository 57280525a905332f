#pragma once

#include "oddcore/random/km/draft.hpp"

namespace oddcore::km {

/// Short runs of instructions that are safe whatever the registers hold, and read no input.
/// So they may be skipped, repeated or called.
class StraightWork {
public:
    /// Nothing here changes `counter`.
    StraightWork(Draft& draft, Register counter)
        : draft_(draft), random_(draft.random), counter_(counter) {}

    void write_any();
    /// As between a push and its pop.
    void write_keeping_sp(std::uint32_t count);
    void write_comparison();
    /// Stores or prints the register.
    void show(Register source) { draft_.show(source, word_address()); }

    /// One that may be changed.
    Register free_register();

private:
    bool is_free(Register code) const {
        return code != counter_ && (code != stack_pointer || !keeps_sp_);
    }
    void write_computation(const Form& form);
    void write_load_or_store();
    void write_copy();
    void write_output();
    void refresh(Register target);
    void aim(Register pointer);
    std::uint32_t word_address();

    Draft& draft_;
    Random& random_;
    Register counter_;
    bool keeps_sp_ = false;
    std::uint32_t recent_address_ = 0;
};

} // namespace oddcore::km
