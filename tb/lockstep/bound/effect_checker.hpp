#pragma once

#include "oddcore/lockstep/bound/bound_harness.hpp"
#include "oddcore/run/run.hpp"

namespace oddcore {

/// Holds a bound core to the model's records, as far as it shows anything. The model leads, and the
/// core is clocked until it has shown what each step should: its record, its writes, its codes.
/// It may be ahead by then, so what it shows early waits for the model.
class EffectChecker {
public:
    struct Finding {
        std::string cause;
        std::vector<Difference> differences;
        /// With the model's values in the fields that the core lacks.
        Bytes rtl_record;
    };
    struct Outcome {
        std::size_t agreeing = 0; ///< Records. If they are all, a finding is about the last.
        std::optional<Finding> finding;
        bool is_interrupted = false;
    };

    /// Both engines have just loaded one program with this input.
    EffectChecker(Engine& model, BoundHarness& rtl, InputLog& input, Host& host);

    /// For the records that the model has just given, and the pause that it then made.
    Outcome follow(ByteSpan records, Pause model_pause);

    /// So far.
    PartialCheck account() const;
    void archive(Archive archive) { archive_bytes(archive, "tally", tally_); }

private:
    struct Interrupted {};
    struct Tally {
        std::uint64_t steps = 0;
        std::uint64_t steps_shown = 0; ///< Up to the last that the core is known to have done.
        std::uint64_t writes = 0;
        std::uint64_t codes = 0;
        std::uint64_t time = 0;
        /// Clocks that the steps since the last sign of progress may take, beyond the stall limit.
        std::uint64_t allowance = 0;
        std::uint64_t steps_not_peeked = 0;
        std::uint64_t steps_after_stop = 0;
        bool is_after_stop = false; ///< The step under way showed something only then.
        bool has_unseen_writes = false;
        bool has_checked_stop = false;
        bool has_faulted_unseen = false;
    };
    using Found = std::optional<Finding>;

    template <class Condition>
    std::optional<std::string> clock_until(Condition is_met);
    template <class Queue>
    std::optional<std::string> await_effect(const Queue& queue);
    Found match(ByteSpan record, bool is_final);
    Found match_record(ByteSpan record, bool is_fault);
    Found match_writes();
    Found match_codes();
    Found surplus(bool is_overdue_only);
    Found match_stop(ByteSpan record, bool is_fault);
    Found match_final_records(ByteSpan record, bool is_fault, bool& has_retired);
    Found match_state(bool is_at_stop);
    Found end_step();
    /// What else than the core's logic may be to blame, after a semicolon.
    std::string other_suspects() const;
    std::string describe(std::span<const MemoryRequest> writes) const;

    Engine& model_;
    BoundHarness& rtl_;
    InputLog& input_;
    Host& host_;
    const Binding& binding_;
    const RecordLayout& layout_;
    BoundHarness::Shown& shown_;
    bool has_records_;
    bool has_all_records_; ///< And not only the last of each step.
    std::vector<bool> seen_memories_;
    bool sees_codes_;

    /// The fields that the core has, each with the bits that it has and any field that guards it.
    struct Compared {
        const Field* field;
        std::uint64_t mask;
        const Field* guard;
    };
    std::vector<Compared> compared_;
    nlohmann::ordered_json model_at_reset_;
    nlohmann::ordered_json rtl_at_reset_;
    Effects effects_;
    Tally tally_;
};

} // namespace oddcore
