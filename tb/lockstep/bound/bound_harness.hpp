#pragma once

#include "oddcore/lockstep/bound/bus_port.hpp"

#include <deque>

namespace oddcore {

/// Plays memories and devices to a bound core, and notes all that it shows. Run alone, it takes a
/// clock for a step if the core has no retire port. In lockstep an EffectChecker clocks it.
class BoundHarness : public RtlEngine {
public:
    template <class Effect>
    struct Seen {
        Effect effect;
        std::uint64_t steps_before = 0; ///< That the core had retired by then.
        bool is_after_stop = false;
    };
    /// Oldest first. Whoever compares one takes it away.
    struct Shown {
        std::deque<Seen<MemoryRequest>> writes;
        std::deque<Seen<SentCode>> codes;
        Bytes records;
    };
    struct Status {
        std::uint64_t steps = 0;
        std::uint64_t steps_at_stop = 0;
        std::uint64_t clocks_since_record = 0;
        std::uint64_t clocks_since_effect = 0;
        bool has_stopped = false;
        bool has_faulted = false;
        std::uint8_t fault_code = 0;
    };

    BoundHarness(std::shared_ptr<const Binding> binding, CircuitMaker make_circuit)
        : RtlEngine(std::move(make_circuit)), binding_(std::move(binding)) {}

    const Binding& binding() const { return *binding_; }
    Shown& shown() { return shown_; }
    const Status& status() const { return status_; }
    Surroundings& surroundings() { return *surroundings_; }
    const PinMemories& memories() const { return memories_; }

    void clock();
    /// It has stopped, and has had time to finish what was under way.
    bool has_ended() const;
    /// For a message about a core that shows nothing. It starts with a semicolon, or is empty.
    std::string signs_of_life() const;
    /// Once it has faulted.
    std::string fault_in_words() const;

    /// Only what the core shows.
    nlohmann::ordered_json state() override;
    /// Throws Error for a memory that the core keeps to itself.
    Bytes memory(std::size_t index) override;
    void operate(std::string_view control, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;

    void settle_buses(bool is_in_reset);
    void follow_addresses();
    void take_effects();
    bool take_record();
    void note_stop();
    std::optional<std::string_view> fault_name() const;

    std::shared_ptr<const Binding> binding_;
    std::optional<PinBoard> pins_;
    PinMemories memories_{*this};
    std::deque<BusPort> buses_;
    std::unique_ptr<Surroundings> surroundings_;
    const std::uint8_t* retires_ = nullptr;
    const std::uint8_t* halts_ = nullptr;
    const std::uint8_t* faults_ = nullptr;
    bool marks_last_record_ = false;

    Shown shown_;
    Status status_;
    Effects effects_; ///< Of one clock.
};

} // namespace oddcore
