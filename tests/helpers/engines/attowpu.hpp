#pragma once

#include "engines.hpp"
#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/isa/attowpu/settings.hpp"

#include <functional>
#include <string>

namespace oddcore::test {

/// The source may use `GO` to pulse the execution bit. A halt is added after it.
Image atto_image(const std::string& source);

struct AttoOutcome : Outcome {
    std::vector<attowpu::Retire> retired() const { return records_as<attowpu::Retire>(); }
    /// The data bus at the end.
    std::uint32_t data() const;
    /// Some of a memory's bytes, as in "00 FF".
    std::string hex(attowpu::MemoryIndex memory, std::size_t start, std::size_t size) const;
};

using AttoCheck = std::function<void(const AttoOutcome&)>;

/// Applies `check` to the program's outcome on the model, on the RTL and in lockstep. The attocode
/// memory has 128 KB and A and B 16 bytes each, unless the settings say otherwise.
void execute_atto(const std::string& source, Setup setup, const AttoCheck& check);

inline constexpr std::size_t attocycles_in_script_step = 81;
/// The command runs in this attocycle of its step, counted from 1.
inline constexpr std::size_t command_in_script_step = 48;

/// Runs a script of commands, with `;` between them: `[unit] COMMAND [DATA] [= BUS]`. The unit is
/// that of the command before unless one is named, `#3F` is a command by number, and numbers are
/// hexadecimal. After each command the core sets its data wires, and BUS is what they then show.
/// While a unit drives the bus, DATA is ANDed with its output, as in any program.
void check_script(const std::string& script, const Setup& setup = {}, const AttoCheck& check = {});

} // namespace oddcore::test
