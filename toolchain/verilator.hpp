#pragma once

#include "oddcore/toolchain/design.hpp"
#include "oddcore/toolchain/outline.hpp"
#include "oddcore/toolchain/ports.hpp"

#include <span>

namespace oddcore {

struct Verilation {
    /// The top must have these. Any other input is tied low.
    std::span<const Port> ports;
    /// For a flat netlist that a tool wrote: no warnings, and waveforms have neither its cells nor
    /// the nets whose names begin with an underscore.
    bool generated = false;
    std::vector<std::string> more_arguments;
    /// Whether its circuits should be able to save. A design that Verilator cannot save still runs.
    bool savable = false;
};

/// Verilates and compiles the design, or finds that in the cache, and loads it into this process.
/// Throws LocatedError or Error, in terms of the user's files, for what is wrong with it.
CircuitMaker compile(const Design& design, const Verilation& verilation, const MessageSink& tell);

/// The ports and parameters of the top, which are cached too. It throws as compile() does.
Outline outline_of(const Design& design, const MessageSink& tell);

} // namespace oddcore
