#pragma once

#include "oddcore/debugger/source_index.hpp"
#include "oddcore/debugger/timeline.hpp"

namespace oddcore {

/// Throws Error for a machine that has none.
const DebugSupport& debugging_of(const Machine& machine);

/// Reads and changes the machine at the timeline's step, and writes numbers as that machine does.
/// Whatever lies outside a memory throws Error.
class Inspector {
public:
    Inspector(const Program& program, const Config& config, Timeline& timeline);

    const Machine& machine() const { return machine_; }
    const DebugSupport& support() const { return support_; }
    const SourceIndex& source() const { return source_; }
    const std::vector<MemoryShape>& memories() const { return memories_; }
    std::optional<std::size_t> memory_named(std::string_view name) const;
    std::uint64_t step() const { return timeline_.step(); }

    /// Those of Engine::state(), with lists taken apart, and then those of the followers.
    std::vector<Register> registers() const;
    /// The address of the next instruction.
    std::uint64_t counter() const;
    /// The addresses of the calls that have not returned, the innermost first.
    std::vector<std::uint64_t> callers() const;

    std::vector<std::uint64_t> read(const Words& words) const;
    /// The words that one value takes up at this address.
    Words value_at(std::size_t memory, std::uint64_t address) const;
    std::int64_t read_value(std::size_t memory, std::uint64_t address) const;
    Disassembled disassemble(std::uint64_t address) const;
    /// Where a routine with a label at this address starts to run.
    std::uint64_t entry_of(std::uint64_t address) const;

    // These are interventions in the timeline.
    void write_word(std::size_t memory, std::uint64_t address, std::uint64_t word);
    void write_value(std::size_t memory, std::uint64_t address, std::int64_t value);
    void write_register(std::string name, std::int64_t value);
    void operate(const Control& control, std::uint64_t value);

    /// As `0x7e`, `0c176` or a letter.
    std::string show(std::uint64_t number) const;
    /// The same, for `bits` bits with leading zeros and no prefix.
    std::string show_digits(std::uint64_t number, unsigned bits) const;
    /// In decimal and in the machine's own way.
    std::string show_value(std::int64_t value) const;
    /// As `0x7e <loop+4>`.
    std::string show_address(std::size_t memory, std::uint64_t address) const;
    /// The number that a letter stands for, on a machine whose numbers have names.
    std::optional<std::int64_t> number_named(std::string_view name) const;

private:
    WordAt instruction_words() const;
    void require_inside(const Words& words) const;
    void write(const Words& words, Bytes bytes);
    Register register_of(std::string name, const nlohmann::ordered_json& value) const;

    const Machine& machine_;
    const DebugSupport& support_;
    Timeline& timeline_;
    SourceIndex source_;
    std::vector<MemoryShape> memories_;
};

} // namespace oddcore
