#pragma once

#include "engines.hpp"
#include "oddcore/isa/km/retire.hpp"

#include <functional>
#include <string>

namespace oddcore::test {

/// The lines are code, unless they say otherwise. `|` separates them, like a line end.
Image km_image(std::string lines);

struct KmOutcome : Outcome {
    /// A member of the JSON state, as its 32 bits.
    std::uint32_t operator[](const char* name) const;
    std::string bytes(km::Space space, std::size_t address, std::size_t size) const;
    std::vector<km::Retire> retired() const { return records_as<km::Retire>(); }
};

/// Applies `check` to the program's outcome on the model, on the RTL and in lockstep.
void execute(const std::string& lines, const Setup& setup,
             const std::function<void(const KmOutcome&)>& check);

} // namespace oddcore::test
