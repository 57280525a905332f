#include "oddcore/random/km/straight_work.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::km {
namespace {

/// The main loop, with its jumps, calls and input. Every pass executes each input instruction once,
/// so the input can be written without running the program.
class LoopWriter {
public:
    explicit LoopWriter(Draft& draft)
        : draft_(draft), random_(draft.random),
          counter_(static_cast<Register>(random_.between(1, 3))), straight_(draft, counter_) {}

    void write() {
        attempt([&] { write_before_first_comparison(); });
        std::uint32_t passes = random_.between(8, 20);
        const std::uint32_t start = operand_value(random_);
        const std::uint32_t stride = random_word(random_) | 1U;
        const std::string top = draft_.new_label();
        const std::optional<Op> count = counting_operation();
        draft_.set(counter_, start);
        draft_.place(top);
        const bool spread = random_.one_in(6);
        // A subset that cannot count has no loop, and makes up for it in length.
        write_blocks(random_.between(30, 80) * (count ? 1 : 8), spread);
        if (count) {
            close_loop(*count, top, start, passes, stride);
        } else {
            passes = 1;
        }
        for (std::uint32_t pass = 0; pass < passes; ++pass) {
            for (const InputRequest& request : requests_) {
                draft_.input.satisfy(request);
            }
        }
    }

private:
    struct Subroutine {
        std::string label;
        std::uint32_t address;
    };

    /// It leaves room for the loop's end and for the program's.
    template <class Write>
    bool attempt(Write write) {
        const std::size_t subroutines = subroutines_.size();
        const std::size_t requests = requests_.size();
        const std::uint32_t size = draft_.pinned_code_size.value_or(UINT32_MAX);
        if (draft_.attempt((counting_operation() ? 22 : 0) + std::min(size / 6 + 1, 80U), write)) {
            return true;
        }
        subroutines_.resize(subroutines);
        requests_.resize(requests);
        return false;
    }

    std::optional<Op> counting_operation() const {
        const bool can_branch =
            draft_.allows(Op::jne) || (draft_.allows(Op::je) && draft_.allows(Op::jmp));
        const bool has_room = draft_.pinned_code_size.value_or(UINT32_MAX) >= 64;
        return can_branch && has_room && draft_.allows(Op::cmp) && draft_.can_set()
                   ? draft_.first_allowed({Op::add, Op::sub, Op::inc, Op::dec})
                   : std::nullopt;
    }

    void close_loop(Op count, const std::string& top, std::uint32_t start, std::uint32_t passes,
                    std::uint32_t stride) {
        if (count == Op::inc || count == Op::dec) {
            stride = count == Op::inc ? 1 : UINT32_MAX;
            draft_.put(count, counter_);
        } else {
            draft_.put_value(count, counter_, count == Op::add ? stride : 0 - stride);
        }
        draft_.put_value(Op::cmp, counter_, start + passes * stride);
        if (draft_.allows(Op::jne)) {
            draft_.jump(Op::jne, top);
            return;
        }
        const std::string after = draft_.new_label();
        draft_.jump(Op::je, after);
        draft_.jump(Op::jmp, top);
        draft_.place(after);
    }

    void write_blocks(std::uint32_t blocks, bool spread) {
        constexpr unsigned most_refusals = 100;
        for (unsigned refusals = 0; blocks > 0 && refusals < most_refusals;) {
            if (spread && random_.one_in(8)) {
                attempt([&] { write_gap(); });
            }
            const bool kept = attempt([&] { write_block(); });
            blocks -= kept ? 1 : 0;
            refusals = kept ? 0 : refusals + 1;
        }
    }

    /// One instruction that the other blocks have only in company, which a subset may lack.
    void write_alone() {
        const Op operation =
            draft_
                .any_form([](const Form& form) {
                    return form.operation == Op::push || form.operation == Op::pop ||
                           (form.operation >= Op::jmp && form.operation <= Op::jnl);
                })
                .operation;
        if (operation == Op::push) {
            const Register value = straight_.free_register();
            draft_.set(value, operand_value(random_));
            aim_stack(1);
            draft_.put(Op::push, value);
        } else if (operation == Op::pop) {
            draft_.set(stack_pointer, address_up_to(random_, draft_.stack_size - 4));
            draft_.put(Op::pop, straight_.free_register());
        } else {
            const std::string after = draft_.new_label();
            draft_.jump(operation, after);
            attempt([&] { straight_.write_any(); });
            draft_.place(after);
        }
    }

    void write_block() {
        if (!draft_.allowed.all() && random_.one_in(12)) {
            write_alone();
            return;
        }
        switch (random_.below(24)) {
        case 0:
        case 1: write_input(); break;
        case 2:
        case 3: write_pushes_and_pops(); break;
        case 4:
        case 5: write_call(); break;
        case 6: write_leap(); break;
        case 7: write_overlap(); break;
        case 8:
        case 9:
        case 10:
            straight_.write_comparison();
            write_conditional_jump();
            break;
        default: straight_.write_any();
        }
    }

    Op any_condition() {
        return draft_.any_form([](const Form& form) { return is_conditional_jump(form.operation); })
            .operation;
    }

    /// Only here are the flags all clear, and the registers as reset left them.
    void write_before_first_comparison() {
        if (random_.one_in(4)) {
            draft_.put(random_.pick({Op::nop, Op::movsd}));
        }
        for (std::uint32_t count = random_.below(3); count > 0; --count) {
            if (draft_.allows(Op::outc)) {
                draft_.put(Op::outc, draft_.any_register());
            }
            write_conditional_jump();
        }
    }

    /// Gives the label of a jump to `target` that lies behind, so that going on means jumping back.
    std::string write_springboard(const std::string& target) {
        std::string back = draft_.new_label();
        const std::string ahead = draft_.new_label();
        draft_.jump(Op::jmp, ahead);
        draft_.place(back);
        draft_.jump(Op::jmp, target);
        draft_.place(ahead);
        return back;
    }

    void write_conditional_jump() {
        const std::string after = draft_.new_label();
        const std::string target = random_.one_in(3) ? write_springboard(after) : after;
        draft_.jump(any_condition(), target);
        straight_.write_any();
        draft_.place(after);
    }

    /// Moves on to just below a multiple of a power of two, so that IP carries into that bit.
    void write_gap() {
        constexpr std::uint32_t highest = max_segment_bytes - 16384;
        const std::uint32_t size = draft_.pinned_code_size.value_or(max_segment_bytes);
        const std::uint32_t top_bit = std::bit_width(size - 1) - 1;
        const std::uint32_t low_bits =
            (1U << random_.between(std::min(8U, top_bit / 2), top_bit)) - 1;
        const std::uint32_t ahead =
            draft_.address() + random_.pick({32U, random_.below(std::min(size, 60000U))});
        const std::uint32_t target = (ahead | low_bits) - random_.below(6);
        if (target < highest && draft_.can_skip_to(target - 3)) {
            draft_.skip_to(target, random_.one_in(2) ? draft_.decided_jump(true) : Op::jmp);
        }
    }

    /// Leaves room for that many pushes.
    void aim_stack(std::uint32_t words) {
        draft_.set(stack_pointer, address_up_to(random_, draft_.stack_size - 4 * words) - 4);
    }

    void write_pushes_and_pops() {
        const std::uint32_t words = random_.between(1, std::min(3U, draft_.stack_size / 4));
        aim_stack(words);
        for (std::uint32_t i = 0; i < words; ++i) {
            draft_.put(Op::push, draft_.any_register());
        }
        straight_.write_keeping_sp(random_.below(2));
        if (random_.one_in(5)) { // parts of two words, or what earlier blocks left
            draft_.set(stack_pointer, address_up_to(random_, draft_.stack_size - 4));
            draft_.put(Op::pop, straight_.free_register());
            return;
        }
        for (Register i = 0, target = 0; i < words && target != stack_pointer; ++i) {
            target = straight_.free_register();
            draft_.put(Op::pop, target);
            if (draft_.shows_results) {
                straight_.show(target);
            }
        }
    }

    void write_subroutine() {
        const std::string after = draft_.new_label();
        draft_.jump(Op::jmp, after);
        subroutines_.push_back({draft_.new_label(), draft_.address()});
        draft_.place(subroutines_.back().label);
        straight_.write_keeping_sp(random_.below(5));
        draft_.put(Op::ret);
        draft_.place(after);
    }

    void write_call() {
        if (subroutines_.empty() || random_.one_in(4)) {
            write_subroutine();
        }
        const Subroutine callee = random_.pick(subroutines_);
        const Register pointer = straight_.free_register();
        if (pointer == stack_pointer && callee.address + 4 <= draft_.stack_size) {
            draft_.set(pointer, callee.label);
            draft_.put_value(Op::sub, pointer, 4); // CALL SP goes to the raised value
            draft_.put(Op::call, pointer);
            return;
        }
        aim_stack(1);
        if (pointer == stack_pointer || random_.one_in(2)) {
            draft_.jump(Op::call, callee.label);
        } else {
            draft_.set(pointer, callee.label);
            draft_.put(Op::call, pointer);
        }
    }

    /// A jump that is neither a branch nor a call that returns.
    void write_leap_to(const std::string& label) {
        const Register pointer = straight_.free_register();
        const std::uint32_t way = random_.below(3);
        if (way == 0) {
            aim_stack(1);
            draft_.jump(Op::call, label);
        } else if (way == 1 && pointer != stack_pointer) {
            aim_stack(1);
            draft_.set(pointer, label);
            draft_.put(Op::push, pointer);
            draft_.put(Op::ret);
        } else {
            draft_.set(pointer, label);
            draft_.put(Op::jmp, pointer);
        }
        if (random_.one_in(2)) { // the core reads the byte after a RET, and must ignore it
            draft_.raw(Bytes{unknown_opcode(random_)});
        }
    }

    void write_leap() {
        if (random_.one_in(4)) { // not taken, so any distance is safe
            const Op condition = draft_.decided_jump(false);
            draft_.put_value(condition, 0, operand_value(random_));
            return;
        }
        const std::string after = draft_.new_label();
        write_leap_to(random_.one_in(3) ? write_springboard(after) : after);
        draft_.place(after);
    }

    /// Four bytes that are an immediate in some passes, and two instructions in others.
    void write_overlap() {
        const std::string inside = draft_.new_label();
        draft_.put_value(Op::cmp, counter_, random_word(random_));
        draft_.jump(any_condition(), inside);
        draft_.note(Op::bit_xor);
        draft_.raw(Bytes{form_for(Op::bit_xor, true).opcode, straight_.free_register()});
        draft_.place(inside);
        for (int i = 0; i < 2; ++i) {
            const Op operation = random_.pick({Op::inc, Op::dec, Op::bit_not, Op::outc});
            draft_.put(operation, straight_.free_register());
        }
    }

    void write_input() {
        if (!draft_.has_own_input && !random_.one_in(8)) { // little of it will suit, or last
            straight_.write_any();
            return;
        }
        for (std::uint32_t count = random_.between(1, 2); count > 0; --count) {
            InputRequest request{random_.pick({Op::inpd, Op::inpc, Op::inps})};
            const Register operand = straight_.free_register();
            if (request.operation == Op::inps) {
                const std::uint32_t address = address_up_to(random_, draft_.data_size - 1);
                request.room = draft_.data_size - address;
                draft_.set(operand, address);
            }
            draft_.put(request.operation, operand);
            requests_.push_back(request);
            if (draft_.shows_results && request.operation != Op::inps) {
                straight_.show(operand);
            }
            if (request.operation == Op::inps && random_.one_in(3)) {
                draft_.put(Op::outs, operand);
            }
        }
    }

    Draft& draft_;
    Random& random_;
    Register counter_; ///< A, B or C, which no instruction implies.
    StraightWork straight_;
    std::vector<Subroutine> subroutines_;
    std::vector<InputRequest> requests_;
};

} // namespace

void write_work(Draft& draft) {
    LoopWriter(draft).write();
}

} // namespace oddcore::km
