#pragma once

#include "oddcore/mutation/prover.hpp"
#include "oddcore/tools/mutate/stimuli.hpp"

namespace oddcore::mutate {

/// Tries mutants in stages. Each stage takes those that the earlier ones left.
class Campaign {
public:
    Campaign(const cli::Options& options, const mutation::MutantSet& mutants,
             std::vector<Outcome> outcomes);

    /// Throws Error if the core without a mutant fails any of them.
    void simulate(Stimuli stimuli);
    void prove(const mutation::Prover& prover);

    /// Whether another stage would have anything to do.
    bool is_open() const { return !interrupted_ && !remaining().empty(); }
    bool was_interrupted() const { return interrupted_; }
    const std::vector<Outcome>& outcomes() const { return outcomes_; }

private:
    std::vector<std::size_t> remaining() const;
    void share(const std::string& stage, std::size_t tasks,
               const std::function<std::string(std::size_t)>& work,
               const std::function<void(std::size_t, const std::string&)>& take);
    Bench bench(CircuitMaker make_circuit) const;
    void check_original(Stimuli& stimuli);
    std::string first_mismatch(const mutation::Mutant& mutant, const Stimuli& stimuli) const;
    void note_progress(const std::string& stage) const;

    const cli::Options& options_;
    const Machine& machine_;
    std::function<CircuitMaker(std::size_t)> circuit_of_;
    std::vector<Outcome> outcomes_;
    bool interrupted_ = false;
};

} // namespace oddcore::mutate
