#pragma once

#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/retire.hpp"

namespace oddcore::km {

/// What an op's last operand is. A conditional jump that has one does the CMP before it, too.
enum class Operand : std::uint8_t { none, named_register, immediate };

/// Each pair has a handler of its own. The console's operations, which come after RET, have none.
constexpr std::uint8_t handler_of(Operation operation, Operand operand) {
    return static_cast<std::uint8_t>(3 * static_cast<unsigned>(operation) +
                                     static_cast<unsigned>(operand));
}
/// Leaves the instruction at the op's `ip` to the plain stepper.
inline constexpr std::uint8_t hand_over_handler = handler_of(Operation::outd, Operand::none);
/// Goes on with the block that starts at the op's `ip`.
inline constexpr std::uint8_t next_block_handler = hand_over_handler + 1;

/// A decoded instruction, or a few that were merged.
struct BlockOp {
    std::uint8_t handler = 0;
    std::uint8_t first = 0; ///< Register codes.
    std::uint8_t last = 0;

    // How far the block has come before this op. Nothing is counted until it is left.
    std::uint8_t steps = 0;
    std::uint32_t ip = 0;
    std::uint64_t time = 0;
    std::uint32_t previous_ip = 0; ///< Unless `steps` is 0.

    std::uint32_t immediate = 0;
    /// Where a conditional jump goes, or what a CALL pushes.
    std::uint32_t address = 0;
};

/// What one access of each kind takes, in the kernel's unit of time.
struct Latencies {
    std::uint64_t fetch = 0;
    std::uint64_t load = 0;
    std::uint64_t store = 0;
    std::uint64_t push = 0;
    std::uint64_t pop = 0;

    bool operator==(const Latencies&) const = default;
};

/// Code, decoded when it is first reached. A block is the path from an address on, through forward
/// JMPs, CALLs and their RETs, and past conditional jumps, which leave it when they are taken.
/// Blocks may overlap, so a jump may land on any byte.
struct Blocks {
    /// If set, every step has an op of its own, and `records` is kept.
    bool for_records = false;
    /// Of one block. It shrinks if the blocks of a huge program outgrow their memory.
    std::uint8_t most_steps = 48;

    /// Before the first op of each block is a copy of its last, which tells the most that it takes.
    std::vector<BlockOp> ops;
    /// For each op, the part of its record that is the same every time.
    std::vector<Retire> records;
    /// By address, the index of a block's first op, or 0.
    std::vector<std::uint32_t> starts;

    /// The first op of the block at `ip`, which must be within `code`. The next call may move it.
    BlockOp* at(std::uint32_t ip, ByteSpan code, const Latencies& latencies) {
        if (ip >= starts.size() || starts[ip] == 0) {
            add(ip, code, latencies);
        }
        return &ops[starts[ip]];
    }

    /// For when the code or the latencies have changed.
    void clear();

private:
    void add(std::uint32_t ip, ByteSpan code, const Latencies& latencies);
};

} // namespace oddcore::km
