#pragma once

#include "oddcore/run/run.hpp"

#include <deque>

namespace oddcore {

class EffectChecker;

/// Two engines that have just loaded one job, advanced together and compared a batch at a time.
/// Neither is ever told what the other did.
class Comparison {
public:
    Comparison(Engine& model, RtlEngine& rtl, const Job& job, Host& host);

    /// Compares every record of at most `steps` more steps, and then the registers. When the run
    /// is over, it also compares the memories, and says why it is over.
    std::optional<Stop> advance(std::uint64_t steps);

    /// The steps on which the records agreed.
    std::uint64_t steps() const { return steps_; }
    /// The last step after which the registers were seen to agree too.
    std::uint64_t checkpoint() const { return checkpoint_; }
    const std::optional<Mismatch>& mismatch() const { return mismatch_; }
    /// Empty unless the core is a bound one.
    std::optional<PartialCheck> partial_check() const;

private:
    /// Each compares the batch that the model has just given. False if it is interrupted.
    bool match_records(Pause model_pause);
    bool match_effects(Pause model_pause);
    ByteSpan record_at(const Bytes& records, std::size_t index) const;
    std::optional<Pause> catch_up();
    std::size_t count_agreeing() const;
    void accept(std::size_t count);

    std::optional<Mismatch> find_mismatch(std::size_t agreeing, Pause model_pause, Pause rtl_pause);
    Mismatch at_next_record(std::size_t index, std::string cause) const;
    Mismatch at_last_step(std::string cause, std::vector<Difference> differences) const;
    std::vector<Difference> compare_states();
    std::vector<Difference> compare_memories();
    void list_differing_words(const MemoryShape& shape, std::uint64_t first,
                              std::vector<Difference>& differences) const;

    Engine& model_;
    RtlEngine& rtl_;
    const Job& job_;
    Host& host_;
    std::shared_ptr<EffectChecker> effects_; ///< For a bound core.

    /// A batch of records from each side, and at the end a piece of memory.
    Bytes expected_;
    Bytes actual_;
    std::deque<Bytes> history_;
    std::uint64_t steps_ = 0;
    std::uint64_t checkpoint_ = 0;
    std::uint64_t most_steps_ = unlimited; ///< In a batch.
    bool shows_output_ = true;
    bool between_steps_ = true;
    std::optional<Mismatch> mismatch_;
};

} // namespace oddcore
