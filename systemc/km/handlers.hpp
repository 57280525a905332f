#pragma once

#include "oddcore/systemc/km/interpreter.hpp"

#include <bit>
#include <cstring>

namespace oddcore::km {

inline constexpr BlockOp finished{.handler = next_block_handler + 1};

/// A CMP only subtracts, in 64 bits. The flags are worked out when someone asks.
class Comparison {
public:
    explicit Comparison(std::uint8_t flags)
        : difference_(flags == 0 ? none : (flags == flag_less ? -1 : flags / flag_greater)) {}
    Comparison(std::int32_t left, std::int32_t right) : difference_(std::int64_t{left} - right) {}

    bool equal() const { return difference_ == 0; }
    bool less() const { return difference_ < 0 && difference_ != none; }
    bool greater() const { return difference_ > 0; }
    std::uint8_t flags() const {
        return static_cast<std::uint8_t>((equal() ? flag_equal : 0) | (less() ? flag_less : 0) |
                                         (greater() ? flag_greater : 0));
    }

private:
    static constexpr std::int64_t none = INT64_MIN;
    std::int64_t difference_;
};

inline std::uint32_t word_at(const Window& window, std::uint32_t address) {
    if constexpr (std::endian::native == std::endian::little) {
        std::uint32_t word = 0;
        std::memcpy(&word, window.bytes + address, sizeof word);
        return word;
    }
    return static_cast<std::uint32_t>(read_little_endian({window.bytes + address, 4}));
}

inline void set_word_at(const Window& window, std::uint32_t address, std::uint32_t word) {
    if constexpr (std::endian::native == std::endian::little) {
        std::memcpy(window.bytes + address, &word, sizeof word);
    } else {
        write_little_endian({window.bytes + address, 4}, word);
    }
}

/// Each function does an op, and returns the one to do next. It works on copies, so that the
/// compiler can keep them in the host's registers.
template <bool recording>
class Handlers {
public:
    Handlers(const Blocks& blocks, const BlockOp* block, State& state, const Stretch& stretch)
        : registers_(state.registers.data()), comparison_(state.flags), stretch_(stretch),
          block_(block), ops_(blocks.ops.data()), records_(blocks.records.data()),
          starts_(blocks.starts) {}

    /// It must agree with Core::execute. What would fault is handed over, with nothing changed.
    template <Operation operation, Operand operand>
    const BlockOp* perform(const BlockOp* op) {
        if constexpr (recording) {
            *stretch_.records = records_[op - ops_];
        }
        using enum Operation;
        const std::uint32_t first = registers_[op->first];
        const std::uint32_t last =
            operand == Operand::immediate ? op->immediate : registers_[op->last];
        if constexpr (operation == cmp ||
                      (operation >= je && operation <= jnl && operand != Operand::none)) {
            comparison_ = {static_cast<std::int32_t>(first), static_cast<std::int32_t>(last)};
        }
        // clang-format off
        switch (operation) {
        case nop:
        case cmp:     return next(op);
        case mov:     return set(op, last);
        case movsd:   return move_word(op);
        case load:    return load_word(op, last);
        case stor:    return store_word(op, last, first);
        case push:    return push_word(registers_[op->first]) ? next(op) : hand_over(op);
        case pop:     return pop_word(registers_[op->first]) ? next(op) : hand_over(op);
        case add:     return set(op, first + last);
        case sub:     return set(op, first - last);
        case mul:     return set(op, first * last);
        case div:     return divide(op, first, last);
        case inc:     return set(op, first + 1);
        case dec:     return set(op, first - 1);
        case bit_and: return set(op, first & last);
        case bit_or:  return set(op, first | last);
        case bit_xor: return set(op, first ^ last);
        case bit_not: return set(op, ~first);
        case shl:     return set(op, first << (last % 32));
        case shr:     return set(op, first >> (last % 32));
        case jmp:     return jump(op, last);
        case je:      return jump_if(op, comparison_.equal());
        case jne:     return jump_if(op, !comparison_.equal());
        case jg:      return jump_if(op, comparison_.greater());
        case jge:     return jump_if(op, comparison_.greater() || comparison_.equal());
        case jng:     return jump_if(op, !comparison_.greater());
        case jl:      return jump_if(op, comparison_.less());
        case jle:     return jump_if(op, comparison_.less() || comparison_.equal());
        case jnl:     return jump_if(op, !comparison_.less());
        case call:    return call_routine(op, operand);
        case ret:     return return_from_routine(op);
        default:      return hand_over(op);
        }
        // clang-format on
    }

    const BlockOp* hand_over(const BlockOp* op) {
        if (op->steps != 0) {
            count_up_to(op);
        }
        handed_over_ = true;
        return finish(op->ip);
    }

    /// Leaves the block just before `op`, for the one at `ip`.
    const BlockOp* leave(const BlockOp* op, std::uint32_t ip) {
        count_up_to(op);
        if (ip != block_->ip) { // a loop need not wait for the look-up
            if (ip >= starts_.size() || starts_[ip] == 0) [[unlikely]] {
                return finish(ip);
            }
            block_ = ops_ + starts_[ip];
        }
        if (!stretch_.reaches(block_[-1])) [[unlikely]] {
            return finish(ip);
        }
        return block_;
    }

    bool give_back(State& state, Stretch& stretch) const {
        state.ip = final_ip_;
        state.flags = comparison_.flags();
        stretch = stretch_;
        return handed_over_;
    }

private:
    void count_up_to(const BlockOp* op) {
        stretch_.steps_left -= op->steps;
        stretch_.time_left -= op->time;
        stretch_.previous_ip = op->previous_ip;
    }

    const BlockOp* finish(std::uint32_t ip) {
        final_ip_ = ip;
        return &finished;
    }

    void retire(std::uint32_t next_ip) {
        if constexpr (recording) {
            Retire& record = *stretch_.records++;
            record.next_ip = next_ip;
            record.rd_value = registers_[record.rd];
            record.sp = registers_[stack_pointer];
            record.flags = comparison_.flags();
        }
    }

    const BlockOp* next(const BlockOp* op) {
        retire(op[1].ip);
        return op + 1;
    }

    const BlockOp* jump(const BlockOp* op, std::uint32_t ip) {
        retire(ip);
        return leave(op + 1, ip);
    }

    const BlockOp* jump_if(const BlockOp* op, bool taken) {
        return taken ? jump(op, op->address) : next(op);
    }

    const BlockOp* set(const BlockOp* op, std::uint32_t value) {
        registers_[op->first] = value;
        return next(op);
    }

    const BlockOp* divide(const BlockOp* op, std::uint32_t dividend, std::uint32_t divisor) {
        if (divisor == 0 || divisor == UINT32_MAX) [[unlikely]] { // the host traps on INT_MIN / -1
            return hand_over(op);
        }
        return set(op, static_cast<std::int32_t>(dividend) / static_cast<std::int32_t>(divisor));
    }

    void write(Space space, std::uint32_t address, std::uint32_t value) {
        set_word_at(space == Space::data ? stretch_.data : stretch_.stack, address, value);
        if constexpr (recording) {
            Retire& record = *stretch_.records;
            record.mem_size = 4;
            record.mem_segment = space;
            record.mem_addr = address;
            record.mem_value = value;
        }
    }

    const BlockOp* load_word(const BlockOp* op, std::uint32_t address) {
        if (address >= stretch_.data.word_addresses) [[unlikely]] {
            return hand_over(op);
        }
        return set(op, word_at(stretch_.data, address));
    }

    const BlockOp* store_word(const BlockOp* op, std::uint32_t address, std::uint32_t value) {
        if (address >= stretch_.data.word_addresses) [[unlikely]] {
            return hand_over(op);
        }
        write(Space::data, address, value);
        return next(op);
    }

    const BlockOp* move_word(const BlockOp* op) {
        const std::uint32_t source = registers_[source_index];
        if (source >= stretch_.data.word_addresses) [[unlikely]] {
            return hand_over(op);
        }
        return store_word(op, registers_[destination_index], word_at(stretch_.data, source));
    }

    /// `value` may be SP, which is read after it has changed.
    bool push_word(const std::uint32_t& value) {
        const std::uint32_t address = registers_[stack_pointer] + 4;
        if (address >= stretch_.stack.word_addresses) [[unlikely]] {
            return false;
        }
        registers_[stack_pointer] = address;
        write(Space::stack, address, value);
        return true;
    }

    /// `value` may be SP, which changes after it is loaded.
    bool pop_word(std::uint32_t& value) {
        if (registers_[stack_pointer] >= stretch_.stack.word_addresses) [[unlikely]] {
            return false;
        }
        value = word_at(stretch_.stack, registers_[stack_pointer]);
        registers_[stack_pointer] -= 4;
        return true;
    }

    const BlockOp* call_routine(const BlockOp* op, Operand operand) {
        if (!push_word(op->address)) {
            return hand_over(op);
        }
        return operand == Operand::immediate ? next(op) : jump(op, registers_[op->last]);
    }

    /// The block goes on where the RET should, but a program may have changed its stack.
    const BlockOp* return_from_routine(const BlockOp* op) {
        std::uint32_t ip = 0;
        if (!pop_word(ip)) {
            return hand_over(op);
        }
        return ip == op[1].ip ? next(op) : jump(op, ip);
    }

    std::uint32_t* registers_;
    Comparison comparison_;
    Stretch stretch_;
    const BlockOp* block_;
    const BlockOp* ops_;
    const Retire* records_;
    std::span<const std::uint32_t> starts_;
    std::uint32_t final_ip_ = 0;
    bool handed_over_ = false;
};

} // namespace oddcore::km
