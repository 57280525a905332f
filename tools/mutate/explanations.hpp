#pragma once

#include "oddcore/support/text_file.hpp"
#include "oddcore/tools/mutate/outcome.hpp"

#include <span>

namespace oddcore::mutate {

/// Arguments that certain mutants, which no proof covers, do nothing that the ports' rules forbid.
class Explanations {
public:
    /// An empty name gives none. Throws LocatedError for a file of the wrong shape.
    explicit Explanations(const std::filesystem::path& file);

    /// Marks the survivors that have an argument. Returns a warning for each entry that is stale,
    /// or whose mutant was caught or proved.
    std::vector<Message> apply(const mutation::MutantSet& mutants,
                               std::span<Outcome> outcomes) const;

private:
    struct Entry {
        std::string argument;
        Excerpt where;
    };

    std::map<std::string, Entry> entries_;
};

} // namespace oddcore::mutate
