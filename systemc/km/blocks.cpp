#include "oddcore/systemc/km/blocks.hpp"

namespace oddcore::km {
namespace {

/// Bounds the memory, since overlapping blocks may hold many copies of an instruction.
constexpr std::size_t most_ops = std::size_t{1} << 18U;

Operand operand_of(const Form& form) {
    if (form.immediate == Immediate::displacement) {
        return Operand::none;
    }
    if (form.has_immediate()) {
        return Operand::immediate;
    }
    return form.registers > 0 ? Operand::named_register : Operand::none;
}

std::uint64_t time_of(const Form& form, const Latencies& latencies) {
    const std::uint64_t fetches = latencies.fetch * (form.size() > 1 ? 2 : 1);
    switch (form.operation) {
    case Operation::movsd: return fetches + latencies.load + latencies.store;
    case Operation::load: return fetches + latencies.load;
    case Operation::stor: return fetches + latencies.store;
    case Operation::push:
    case Operation::call: return fetches + latencies.push;
    case Operation::pop:
    case Operation::ret: return fetches + latencies.pop;
    default: return fetches;
    }
}

bool writes_first_register(Operation operation) {
    using enum Operation;
    return operation == mov || operation == load || (operation >= pop && operation <= shr);
}

/// Appends one block.
class BlockBuilder {
public:
    BlockBuilder(Blocks& blocks, std::uint32_t start, ByteSpan code, const Latencies& latencies)
        : blocks_(blocks), code_(code), latencies_(latencies),
          start_(start), reached_{.ip = start} {}

    /// Returns the index of its first op.
    std::uint32_t build() {
        append({});
        const std::size_t first = blocks_.ops.size();
        const BlockOp end = follow_path();
        append(end);
        blocks_.ops[first - 1] = end;
        return static_cast<std::uint32_t>(first);
    }

private:
    /// Returns the op that ends the block.
    BlockOp follow_path() {
        for (bool goes_on = true; goes_on && reached_.steps < blocks_.most_steps;) {
            const std::optional<Instruction> instruction = fetch();
            if (!instruction) {
                return op_here(hand_over_handler);
            }
            const Form& form = *instruction->form;
            add_op(*instruction);
            ++reached_.steps;
            reached_.time += time_of(form, latencies_);
            reached_.previous_ip = reached_.ip;
            reached_.ip += form.size();
            goes_on = follow_jump(*instruction);
        }
        return op_here(next_block_handler);
    }

    /// Empty if it faults, halts or uses the console.
    std::optional<Instruction> fetch() {
        const Form* form = reached_.ip < code_.size() ? form_of(code_[reached_.ip]) : nullptr;
        if (form == nullptr || form->size() > code_.size() - reached_.ip ||
            form->operation == Operation::halt || form->operation > Operation::ret) {
            return std::nullopt;
        }
        word_ = read_little_endian(code_.subspan(reached_.ip, form->size()));
        const Instruction instruction = decode(*form, word_);
        return instruction.has_valid_registers() ? std::optional(instruction) : std::nullopt;
    }

    void add_op(const Instruction& instruction) {
        const Form& form = *instruction.form;
        const bool conditional = form.immediate == Immediate::displacement;
        // The path itself does a JMP to a constant address.
        const bool does_nothing = form.operation == Operation::nop ||
                                  (form.operation == Operation::jmp && form.has_immediate());
        BlockOp op =
            op_here(handler_of(does_nothing ? Operation::nop : form.operation, operand_of(form)));
        op.first = instruction.registers[0];
        op.last = instruction.registers[form.registers == 2 ? 1 : 0];
        op.immediate = instruction.immediate;
        op.address = reached_.ip + form.size() + (conditional ? instruction.immediate : 0);

        const bool may_merge = !blocks_.for_records && open_form_ != nullptr;
        if (may_merge && does_nothing) {
            return;
        }
        if (may_merge && conditional && open_form_->operation == Operation::cmp) {
            blocks_.ops.back().handler = handler_of(form.operation, operand_of(*open_form_));
            blocks_.ops.back().address = op.address;
        } else {
            append(op, {.insn = word_,
                        .ip = op.ip,
                        .rd = writes_first_register(form.operation) ? op.first : std::uint8_t{0},
                        .last = 1});
        }
        open_form_ = form.operation < Operation::jmp ? &form : nullptr;
    }

    /// Moves `reached_.ip` to where the instruction most likely goes. False if the block ends.
    bool follow_jump(const Instruction& instruction) {
        const Form& form = *instruction.form;
        switch (form.operation) {
        case Operation::call: returns_.push_back(reached_.ip); [[fallthrough]];
        case Operation::jmp:
            reached_.ip = instruction.immediate;
            return form.has_immediate() &&
                   (form.operation == Operation::call || reached_.ip > reached_.previous_ip);
        case Operation::ret:
            if (returns_.empty()) {
                return false;
            }
            reached_.ip = returns_.back();
            returns_.pop_back();
            return true;
        default:
            return form.immediate != Immediate::displacement ||
                   reached_.ip + instruction.immediate != start_;
        }
    }

    BlockOp op_here(std::uint8_t handler) const {
        BlockOp op = reached_;
        op.handler = handler;
        return op;
    }

    void append(const BlockOp& op, const Retire& record = {}) {
        blocks_.ops.push_back(op);
        if (blocks_.for_records) {
            blocks_.records.push_back(record);
        }
    }

    Blocks& blocks_;
    ByteSpan code_;
    const Latencies& latencies_;
    std::uint32_t start_;
    BlockOp reached_;
    std::uint64_t word_ = 0; ///< The bytes that were fetched last.
    /// That of the last op, if more may be merged into it. An op that jumps takes its count from
    /// the op after it, so nothing may come between the two.
    const Form* open_form_ = nullptr;
    std::vector<std::uint32_t> returns_;
};

} // namespace

void Blocks::clear() {
    ops.clear();
    records.clear();
    starts.clear();
}

void Blocks::add(std::uint32_t ip, ByteSpan code, const Latencies& latencies) {
    if (ops.size() > most_ops) {
        most_steps = static_cast<std::uint8_t>(most_steps - most_steps / 2);
        clear();
    }
    starts.resize(std::max(starts.size(), std::size_t{ip} + 1));
    starts[ip] = BlockBuilder(*this, ip, code, latencies).build();
}

} // namespace oddcore::km
