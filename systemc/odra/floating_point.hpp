#pragma once

#include "oddcore/systemc/odra/state.hpp"

namespace oddcore::odra {

/// The opcode digit T of a float instruction.
enum class FloatOperation : std::uint8_t {
    load = 1,
    store,
    add,
    subtract,
    subtract_from,
    multiply,
    divide,
};

/// AC as a word. It sets the flags.
Word store_float(Registers& registers);

/// Any operation but a store, on AC and the float word `y`. `p` is the opcode digit that holds
/// the options. Returns why the machine must stop, if it must.
StopCode calculate_float(Registers& registers, FloatOperation operation, unsigned p, Word y);

} // namespace oddcore::odra
