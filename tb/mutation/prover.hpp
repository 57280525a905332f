#pragma once

#include "oddcore/mutation/aig.hpp"
#include "oddcore/mutation/mutants.hpp"
#include "oddcore/support/output_files.hpp"

#include <optional>

namespace oddcore::mutation {

/// Proves with ABC that a mutant's ports do what the core's do, for as long as the inputs keep
/// the machine's contract.
class Prover {
public:
    /// `seconds` of CPU time are the most for one question. Few mutants take more than two.
    Prover(const MutantSet& mutants, std::string_view machine, std::uint64_t seconds,
           const MessageSink& tell);

    /// Nothing if it is proved. Otherwise it names a port that can differ, or says "undecided".
    std::optional<std::string> obstacle(std::size_t mutant) const;

private:
    std::string ask(const std::string& miter) const;

    Aig core_;
    Aig contract_;
    std::uint64_t seconds_;
    ScratchFolder scratch_;
};

} // namespace oddcore::mutation
