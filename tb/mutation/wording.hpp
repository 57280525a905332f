#pragma once

#include "oddcore/mutation/cells.hpp"

// Puts cells back into the terms of the Verilog that they came from.

namespace oddcore::mutation {

/// What Yosys's `mutate` does to one bit of one port of a cell.
struct Change {
    std::string port;
    std::size_t bit = 0;
    std::string mode;            ///< inv, const0, const1, cnot0 or cnot1
    std::size_t control_bit = 0; ///< Of the same port, for the last two.
};

/// What the cell computes, as an expression. Its operands are spelled out `depth` cells deep.
std::string expression_of(const FlatCore& core, const Cell& cell, int depth);

/// The nearest named signal that the cell's result goes into, with its instance.
std::string signal_fed_by(const FlatCore& core, const Cell& cell);

/// Its own, or else that of the nearest cell that it feeds.
Place place_of(const FlatCore& core, const Cell& cell);

std::string change_in_words(const FlatCore& core, const Cell& cell, const Change& change);

} // namespace oddcore::mutation
