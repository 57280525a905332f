#pragma once

#include "oddcore/systemc/odra/actions.hpp"
#include "oddcore/systemc/odra/fixed_point.hpp"
#include "oddcore/systemc/odra/floating_point.hpp"

#include <algorithm>

namespace oddcore::odra {

/// One instruction from its search to its end: what it means, and how long it takes. `Store` has
/// the now(), pass(), read() and write() of Bus, so the stepper and the fast path share this.
///
/// An instruction has four phases: find it, fetch it, find its operand, and execute. Each search
/// takes a word time, and then as long as the drum or the device makes the access wait. The access
/// itself is the first word time of the phase that follows.
template <class Store>
class Instruction {
public:
    /// Finds and fetches it, which changes nothing but the time.
    Instruction(Store& store, const Actions& actions, const Timing& timing, Registers& registers,
                std::optional<Word>& sent_to_r)
        : store_(store), timing_(timing), registers_(registers), sent_to_r_(sent_to_r) {
        const std::uint64_t started_at = store_.now();
        record_.address = registers_.next;
        store_.pass(1);
        record_.insn = fetch();
        record_.find_instruction = static_cast<std::uint32_t>(store_.now() - started_at);
        fetched_at_ = store_.now() + 1;
        store_.pass(2);

        record_.next = k();
        action_ = &actions[tpg()];
    }

    /// False, with nothing done, for one that needs more than registers and one word of memory.
    bool execute() {
        if (action_->form == Form::sum) [[likely]] {
            deliver(add_up(operand()));
            return true;
        }
        switch (action_->form) {
        case Form::multiply:
        case Form::divide: multiply_or_divide(); break;
        case Form::floating: execute_float(); break;
        case Form::shift: takes(shift(registers_, t(), n()) * timing_.shift_place); break;
        case Form::long_divide: {
            const unsigned steps = n() % 256U;
            execute_division(steps, steps * timing_.long_divide_place);
            break;
        }
        case Form::round: round_by_omega(registers_); break;
        case Form::jump_on_condition: jump_if(condition_holds()); break;
        case Form::jump_on_count: count(); break;
        case Form::call:
            write(n(), Fields{0, n(), k(), b()}.word());
            record_.next = (n() + 2) % memory_words;
            break;
        case Form::undefined:
        case Form::nothing: break;
        default: return false;
        }
        return true;
    }

    /// Lets the time of the execution pass.
    const Retire& finish() {
        end_operand_search();
        store_.pass(execution_);
        if (record_.through_r == came_from_r) {
            sent_to_r_.reset();
        }
        registers_.next = record_.next;
        record_.last = 1;
        return completed_record();
    }

    /// After finish(): its word times, apart from the waits in its searches.
    unsigned busy_time() const { return 3 + execution_; }

protected:
    static constexpr unsigned long_b = 7;

    std::uint16_t tpg() const { return Fields::of(record_.insn).tpg; }
    Address n() const { return Fields::of(record_.insn).n; }
    Address k() const { return Fields::of(record_.insn).k; }
    std::uint8_t b() const { return Fields::of(record_.insn).b; }
    unsigned t() const { return tpg() >> 6U; }
    unsigned p() const { return tpg() >> 3U & 7U; }

    Word b_register() const { return b_register(b()); }

    void write(Place place, Word word) {
        record_.write = store_.write(place, word) ? Write::done : Write::ignored;
        record_.write_address = place;
        record_.write_value = word;
    }

    void jump_if(bool condition) { record_.next = condition ? n() : k(); }

    /// Unless it has ended already.
    void end_operand_search() {
        if (record_.find_operand == 0) {
            record_.find_operand = static_cast<std::uint32_t>(store_.now() - fetched_at_);
        }
    }

    const Retire& completed_record() {
        record_.time = store_.now();
        record_.a = registers_.a;
        record_.m = registers_.m;
        record_.b = b() == long_b ? 0 : registers_.short_b[b()];
        record_.exponent = registers_.exponent;
        record_.flags = registers_.flags;
        return record_;
    }

    Store& store_;
    const Timing& timing_;
    Registers& registers_;
    const Action* action_ = nullptr;
    Retire record_;

private:
    Word fetch() {
        if (sent_to_r_) [[unlikely]] {
            record_.through_r = came_from_r;
            return *sent_to_r_;
        }
        const Word word = store_.read(record_.address);
        if (!Fields::of(word).z) [[likely]] {
            return word;
        }
        const unsigned index = Fields::of(word).b;
        const Word modifier =
            index == 6 ? Fields{.k = registers_.short_b[6]}.word() : b_register(index);
        return (word + modifier) & word_mask;
    }

    void takes(unsigned word_times) { execution_ = std::max(word_times, 1U); }

    Word add_up(Word x) {
        const Word result = sum(registers_, t(), x);
        registers_.a = p() >= 4 ? result : registers_.a;
        return result;
    }

    void multiply_or_divide() {
        constexpr unsigned ordinary_division_steps = 43;
        registers_.m = operand();
        add_up(registers_.m);
        if (registers_.has(flag_v)) {
            return;
        }
        if (action_->form == Form::divide) {
            execute_division(ordinary_division_steps, timing_.divide);
        } else {
            multiply(registers_);
            takes(timing_.multiply);
        }
    }

    void execute_division(unsigned steps, unsigned word_times) {
        if (registers_.m == 0) {
            record_.stop = StopCode::division_by_zero;
            return;
        }
        divide(registers_, steps);
        takes(word_times);
    }

    void execute_float() {
        const auto operation = static_cast<FloatOperation>(t());
        if (operation == FloatOperation::store) {
            deliver(store_float(registers_));
            return;
        }
        record_.stop = calculate_float(registers_, operation, p(), operand());
        switch (operation) {
        case FloatOperation::load: break;
        case FloatOperation::multiply: takes(timing_.float_multiply); break;
        case FloatOperation::divide:
            takes(record_.stop == StopCode::division_by_zero ? 1 : timing_.float_divide);
            break;
        default: takes(timing_.float_add);
        }
    }

    void count() {
        jump_if(b_register() != 0);
        Fields counter = Fields::of(b_register());
        counter.n = (counter.n + (t() == 5 ? memory_words - 1 : 1)) % memory_words;
        set_b_register(counter.word());
    }

    bool condition_holds() const {
        switch (t()) {
        case 0: return registers_.has(flag_z);
        case 1: return registers_.has(flag_u);
        case 2: return !registers_.has(flag_z | flag_u);
        default: return registers_.has(flag_v);
        }
    }

    Word operand() {
        switch (action_->operand) {
        case Operand::memory: return store_.read(n());
        case Operand::b_register: return b_register();
        case Operand::immediate: return Fields{.n = n()}.word();
        default: return 0;
        }
    }

    void deliver(Word result) {
        switch (action_->destination) {
        case Destination::none: break;
        case Destination::memory: write(n(), result); break;
        case Destination::b_register: set_b_register(result); break;
        case Destination::instruction_register:
            sent_to_r_ = result;
            record_.through_r |= went_to_r;
            record_.next = record_.address;
        }
    }

    Word b_register(unsigned index) const {
        return index == long_b ? registers_.m : Fields{.n = registers_.short_b[index]}.word();
    }

    void set_b_register(Word value) {
        if (b() == long_b) {
            registers_.m = value;
        } else if (b() != 0) {
            registers_.short_b[b()] = Fields::of(value).n;
        }
    }

    std::optional<Word>& sent_to_r_;
    std::uint64_t fetched_at_ = 0; ///< The end of the fetch.
    unsigned execution_ = 1;       ///< In word times.
};

} // namespace oddcore::odra
