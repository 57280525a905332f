#pragma once

#include "oddcore/mutation/mutants.hpp"

namespace oddcore::mutate {

enum class Fate { caught_by_firmware, caught_by_fuzzer, proved, argued, surviving };

/// What became of one mutant.
struct Outcome {
    const mutation::Mutant* mutant = nullptr;
    Fate fate = Fate::surviving;
    std::string evidence; ///< The mismatch, the argument, or why it was not proved.

    bool is_caught() const {
        return fate == Fate::caught_by_firmware || fate == Fate::caught_by_fuzzer;
    }
};

} // namespace oddcore::mutate
