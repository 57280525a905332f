#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/isa/image.hpp"
#include "oddcore/isa/record.hpp"
#include "oddcore/support/config.hpp"

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace oddcore {

/// The console input received so far. Each engine reads it at a position of its own, so all see
/// the same bytes, and so does a replay.
struct InputLog {
    std::string bytes;
    bool ended = false;
};

/// The `model.*` settings, which every machine has.
std::vector<Setting> model_settings();
inline constexpr std::string_view fast_paths_key = "model.fast";
/// If not, a model does every step with its plain stepper.
bool uses_fast_paths(const Config& config);

/// Why Engine::advance returned.
enum class Pause {
    budget, ///< It did all that was asked.
    input,  ///< It needs a byte that the input log does not have yet.
    halt,
    idle,
    fault,
    broken, ///< RTL hung or broke the rules of its ports. See Progress::complaint.
};

inline constexpr std::uint64_t unlimited = UINT64_MAX;

/// An engine pauses when either runs out, so it may pause in the middle of a long step.
struct Budget {
    std::uint64_t steps = unlimited;
    std::uint64_t records = unlimited;
    /// Whether to stop as idle in a loop that provably changes nothing, on machines that do so.
    bool may_idle = false;
    /// Whether to seek that proof even so, because the run may be resumed with `may_idle`.
    bool watches_idle = false;
};

/// What a harness saw RTL do wrong, with no model needed to tell.
struct Complaint {
    std::uint64_t step = 0; ///< Counted from 1.
    std::string text;
};

/// What an engine has done since it was loaded.
struct Progress {
    std::uint64_t steps = 0;
    std::size_t input_position = 0;
    std::string output; ///< Console output that the caller has not yet taken away.
    std::optional<Fault> fault;
    std::optional<Complaint> complaint;

    Budget budget;
    Bytes* records = nullptr; ///< Where retire records go, if anyone wants them.
    bool inside_step = false; ///< The last record did not end its step.

    bool budget_spent() const { return budget.steps == 0 || budget.records == 0; }

    template <RetireRecord Record>
    void retire(const Record& record, bool ends_step) {
        if (records != nullptr) {
            const auto* bytes = reinterpret_cast<const std::uint8_t*>(&record);
            records->insert(records->end(), bytes, bytes + sizeof record);
        }
        --budget.records;
        budget.steps -= ends_step ? 1 : 0;
        steps += ends_step ? 1 : 0;
        inside_step = !ends_step;
    }

    /// For a fast path that has done whole steps of one record each, within the budget.
    void retire_steps(std::uint64_t count) {
        budget.records -= count;
        budget.steps -= count;
        steps += count;
    }
};

/// Something that runs a machine's programs: the reference model, or RTL under a harness.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    /// Resets the machine and loads an image that fits it. `input` must outlive the run.
    void load(const Image& image, const Config& config, const InputLog& input) {
        progress_ = {};
        pause_ = Pause::budget;
        input_log_ = &input;
        reset(image, config, input);
    }

    /// Runs on, and appends retire records to `records` unless it is null.
    Pause advance(Budget budget, Bytes* records) {
        progress_.budget = budget;
        progress_.records = records;
        if ((pause_ == Pause::budget || pause_ == Pause::input) && !progress_.budget_spent()) {
            pause_ = proceed();
            if (pause_ == Pause::fault) {
                explain_fault();
            }
        }
        return pause_;
    }

    Progress& progress() { return progress_; }
    /// What advance() returned last.
    Pause pause() const { return pause_; }

    /// If its steps are slow, few enough of them for the host to stay responsive.
    virtual std::uint64_t steps_in_batch() const { return unlimited; }

    /// The architectural registers, as an object.
    virtual nlohmann::ordered_json state() = 0;

    /// The whole of one memory, by its index among the machine's memories.
    virtual Bytes memory(std::size_t index) = 0;
    /// Part of what memory() gives. It must lie within the memory.
    virtual void read_memory(std::size_t index, std::uint64_t offset,
                             std::span<std::uint8_t> bytes);

    // The rest is for debuggers and snapshots. It may be used only between_steps(), and throws
    // Error, with nothing changed, for what this engine cannot do.

    bool between_steps() const { return pause_ != Pause::input && !progress_.inside_step; }

    /// All that has changed since load(), but for the output. `earlier` lends unchanged pages.
    SavedState save(const SavedState* earlier = nullptr);
    /// Goes to a state that was saved after a load() of the same image and configuration. It may
    /// be used at any pause. If it throws, only load() or another restore() may follow.
    void restore(const SavedState& saved);

    /// Either of those, for an engine that is part of another.
    void archive_within(Archive archive);

    /// The reverse of read_memory(). It takes no time, and ignores protection.
    virtual void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes);
    /// `name` is a key of state(), followed by the index if it is that of a list, as in `b3`.
    virtual void write_register(std::string_view name, std::uint64_t value);
    /// Sets one of the machine's keys or switches, which Machine::debugging lists.
    virtual void operate(std::string_view control, std::uint64_t value);
    /// Goes on after Pause::idle, or after Pause::halt on a machine that has a key for that.
    void carry_on();

protected:
    virtual void reset(const Image& image, const Config& config, const InputLog& input) = 0;
    /// Runs until progress().budget is spent or there is another reason to pause.
    virtual Pause proceed() = 0;

    /// Saves or restores all state that reset() sets and a run changes, apart from progress().
    virtual void archive(Archive& archive);
    /// Makes the next proceed() go on from the stop, if this engine can.
    virtual bool leave(Pause /*stop*/) { return false; }

private:
    void archive_progress(Archive archive);
    void explain_fault();

    Progress progress_;
    Pause pause_ = Pause::budget;
    const InputLog* input_log_ = nullptr;
    std::string restored_fault_name_;
};

} // namespace oddcore
