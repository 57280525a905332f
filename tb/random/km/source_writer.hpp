#pragma once

#include "oddcore/isa/km/instructions.hpp"

#include <bitset>
#include <string>
#include <vector>

namespace oddcore::km {

using Register = std::uint8_t;
using Op = Operation;

constexpr bool is_conditional_jump(Op operation) {
    return operation >= Op::je && operation <= Op::jnl;
}

using OperationSet = std::bitset<static_cast<std::size_t>(Op::inps) + 1>;

const Form& form_for(Op operation, bool with_immediate);
Bytes bytes_of(const Instruction& instruction);

/// Writes the lines of a .CODE section, and knows the address of the next.
class SourceWriter {
public:
    /// `label`, if given, stands for the immediate.
    void put(const Instruction& instruction, std::string_view label = {});
    void put(Op operation, Register first = 0, Register second = 0);
    void put_value(Op operation, Register first, std::uint32_t value);
    void set(Register target, std::uint32_t value) { put_value(Op::mov, target, value); }
    void set(Register target, std::string_view label);
    void jump(Op operation, std::string_view label);
    void raw(ByteSpan bytes);
    /// Jumps over unknown opcodes, at least one, to `target`. After one of those the assembler adds
    /// a single zero to the code, even if that leaves the last instruction unfinished.
    void skip_to(std::uint32_t target, Op jump_operation = Op::jmp);
    bool can_skip_to(std::uint32_t target) const;

    std::string new_label();
    void place(const std::string& label) { lines.push_back(label + ":"); }
    std::uint32_t address() const { return address_; }

    /// For an instruction that is written as raw bytes.
    void note(Op operation) { used_.set(static_cast<std::size_t>(operation)); }

    /// Takes back what `write` adds, unless it has only these operations and ends by
    /// `last_address`.
    template <class Write>
    bool keep_if_within(OperationSet allowed, std::uint32_t last_address, Write write) {
        const std::size_t line_count = lines.size();
        const std::uint32_t address = address_;
        const OperationSet used = used_;
        write();
        if ((used_ & ~allowed).none() && address_ <= last_address && !overlaps_) {
            return true;
        }
        lines.resize(line_count);
        address_ = address;
        used_ = used;
        overlaps_ = false;
        return false;
    }

    std::vector<std::string> lines;

private:
    OperationSet used_;
    bool overlaps_ = false; ///< It was told to skip to an address that it had passed.
    std::uint32_t address_ = 0;
    unsigned labels_ = 0;
};

} // namespace oddcore::km
