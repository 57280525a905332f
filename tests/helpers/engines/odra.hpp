#pragma once

#include "engines.hpp"
#include "oddcore/isa/odra/retire.hpp"

#include <functional>
#include <random>
#include <string>

namespace oddcore::test {

/// Lines may also be separated by `\`. KONIEC is added.
Image odra_image(const std::string& source);

struct OdraOutcome : Outcome {
    /// The last record of each instruction.
    std::vector<odra::Retire> steps() const;
    /// The word times of each instruction, leaving out the first.
    std::vector<std::uint64_t> durations() const;
    odra::Word word(odra::Place place) const;
    odra::Word a() const { return result.state["a"]; }
    odra::Word b(std::size_t index) const { return result.state["b"][index]; }
    /// As in "U.V".
    std::string flags() const;
};

using OdraCheck = std::function<void(const OdraOutcome&)>;

/// Applies `check` to the outcome on the model, on the RTL and in lockstep.
void execute_odra(const Image& image, const Setup& setup, const OdraCheck& check);
void execute_odra(const std::string& source, const Setup& setup, const OdraCheck& check);

/// Often an edge of the integers or of the floats, or near one.
odra::Word awkward_word(std::mt19937_64& random);

} // namespace oddcore::test
