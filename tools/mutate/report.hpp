#pragma once

#include "oddcore/tools/mutate/outcome.hpp"

#include <optional>

namespace oddcore::mutate {

struct Report {
    const mutation::MutantSet& mutants;
    std::string_view machine;
    std::uint64_t seed;
    std::vector<Outcome> outcomes;
    std::vector<Message> warnings;
    bool interrupted = false;

    /// The percentage caught of those that are not equivalent. It is 100 if all are equivalent.
    double score(bool trusting_arguments) const;

    /// The survivors, or else every mutant, and then the counts and scores.
    std::string text(bool lists_all) const;
    std::string json() const;
};

/// The mutant's source line, what it changes, and the Yosys command that does so.
std::string show(const mutation::MutantSet& mutants, const mutation::Mutant& mutant);

} // namespace oddcore::mutate
