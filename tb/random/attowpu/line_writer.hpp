#pragma once

#include "oddcore/random/attowpu/operation.hpp"

#include <bitset>
#include <optional>
#include <vector>

namespace oddcore::attowpu {

constexpr std::uint8_t instruction_for(Action action, unsigned wire) {
    return static_cast<std::uint8_t>(static_cast<unsigned>(action) << 6U | wire);
}

/// Writes attoASM a line at a time, and follows what it will do if it runs straight through.
class LineWriter {
public:
    /// Unlike two inversions, this pulse leaves the bit low whatever it was before.
    static constexpr std::string_view preamble = "go { CTRL+7 1 CTRL+7 0 }\n";

    /// `spelling`, if any, stands in the source for the value.
    LineWriter& put(const WireGroup& group, std::uint32_t value, std::string_view spelling = {});
    /// Sets only the low wires of DATA.
    LineWriter& data(std::uint32_t value, unsigned bits = 32, std::string_view spelling = {});
    /// Sets the unit's address and its valid command wires, or all seven if `junk` is given.
    LineWriter& select(Operation operation, std::optional<unsigned> junk = std::nullopt);
    LineWriter& change(Action action, unsigned wire);
    LineWriter& pulse();
    LineWriter& wait(std::uint32_t attocycles);
    /// Halts, for a jump to pass over or a write to replace.
    LineWriter& halts(unsigned count);
    LineWriter& label(std::string_view name);
    LineWriter& origin(std::uint32_t address);
    void end_line(std::string_view comment = {});

    /// A line that sets all of DATA, so that the bus shows what the units drive.
    void read_bus();

    std::string new_label();
    std::uint32_t address() const { return address_; }
    std::uint64_t wires() const { return wires_; }
    /// The units whose outputs may be on.
    std::bitset<unit_kinds.size()> drivers() const { return drivers_; }
    std::vector<std::string> take_lines() { return std::move(lines_); }

private:
    void follow(std::uint8_t instruction);

    std::vector<std::string> lines_;
    std::string line_;
    std::uint32_t address_ = 0;
    std::uint64_t wires_ = 0;
    std::bitset<unit_kinds.size()> drivers_;
    unsigned labels_ = 0;
};

} // namespace oddcore::attowpu
