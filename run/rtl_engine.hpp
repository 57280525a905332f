#pragma once

#include "oddcore/support/config.hpp"
#include "oddcore/systemc/engine.hpp"
#include "oddcore/toolchain/ports.hpp"

#include <filesystem>
#include <vector>

namespace oddcore {

/// The `rtl.*` settings, which every machine has.
std::vector<Setting> rtl_settings();

/// What the harnesses of all machines share: the clock, waveforms, wait states and the watchdog.
/// A harness is clocked outside the SystemC kernel, so the kernel's time is the model's alone.
class RtlEngine : public Engine {
public:
    static constexpr std::uint64_t clock_period_ns = 2 * Circuit::half_clock_ns;

    /// Each load() powers up a new circuit, which has the ports of the machine's core.
    explicit RtlEngine(CircuitMaker make_circuit) : make_circuit_(std::move(make_circuit)) {}

    /// Rising edges from load() to the last record, or to where the core was found to hang.
    std::uint64_t clocks() const { return clocks_counted_; }

    std::uint64_t steps_in_batch() const override { return 16384; }

    /// Records every signal from now until stop_wave() or load(). Once for each load().
    /// An empty name records nothing.
    void start_wave(const std::filesystem::path& file);
    void stop_wave();

    /// Of the step under way, or of the last one if the core has stopped. The first one stands.
    void complain(std::string text, bool stopped = false);
    /// Without this check, a core could report the right effect and have a wrong one.
    void complain_of_pins(std::span<const std::string> reported, std::span<const std::string> done);

    /// Repeatable garbage, for inputs that are not valid in this clock.
    std::uint32_t noise() {
        noise_ = noise_ * 6364136223846793005U + 1442695040888963407U;
        return static_cast<std::uint32_t>(noise_ >> 32U);
    }
    /// Whether a memory or device answers in this clock.
    bool ready() { return wait_percent_ == 0 || noise() % 100 >= wait_percent_; }

    /// One clock of a valid/ready port. Returns what was transferred. `waiting` remembers an offer
    /// that was not accepted, which may not change.
    template <class Offer>
    std::optional<Offer> handshake(std::optional<Offer>& waiting,
                                   const std::optional<Offer>& offered, std::uint8_t is_ready,
                                   const char* what) {
        if (waiting && offered != waiting) {
            complain(std::string("the RTL changed ") + what + " before it was accepted");
        }
        waiting = is_ready == 0 ? offered : std::nullopt;
        return is_ready != 0 ? offered : std::nullopt;
    }

    /// The setting, with room for the wait states.
    std::uint64_t stall_limit() const { return stall_limit_; }
    /// Whether the RTL has called $finish. Only a core that is stopping may.
    bool has_finished() const { return !finish_.empty(); }

protected:
    /// Makes a new circuit, and starts the count of clocks and the random sequence afresh.
    Circuit& power_up(const Config& config);

    /// One clock with rst_i high. The other inputs must have been driven.
    void pulse_reset();
    /// For a harness that has held reset by itself: the RTL's assertions count from here on.
    void end_reset() { circuit_->watch_assertions(true); }

    /// Lets the outputs follow the inputs. An assertion that fails in the RTL is a complaint.
    void evaluate() {
        guarded([this] { circuit_->evaluate(); });
    }

    /// The first half of a clock: outputs follow the inputs, ready to be sampled.
    void settle() {
        lower_clock();
        record_wave();
    }
    /// The same in two parts, for a harness that answers some outputs within the clock.
    void lower_clock() {
        if (has_finished() && !has_stopped_) [[unlikely]] {
            complain(finish_);
        }
        set_clock(0);
    }
    void record_wave() {
        if (waving_) {
            circuit_->dump_wave(time());
        }
    }
    /// The second half.
    void rise() {
        set_clock(1);
        record_wave();
        ++clocks_;
    }
    /// Another name for it, from release 0.1.
    void rise_alone() { rise(); }

    /// Whether there has been a clock since that of reset.
    bool has_run() const { return clocks_ > 1; }

    /// Makes clocks() reach up to now.
    void count_clocks() { clocks_counted_ = clocks_; }
    std::uint64_t clocks_since_count() const { return clocks_ - clocks_counted_; }

    /// Call it after every clock of the run. It complains once the core counts as hung.
    void watch_for_hang(bool retired) {
        count_clocks();
        quiet_clocks_ = retired ? 0 : quiet_clocks_ + 1;
        if (quiet_clocks_ >= stall_limit_) {
            complain_of_hang();
        }
    }

    void complain_of_false_stop(std::string_view pins);
    /// A core that has stopped must stay stopped. `run_clock` says whether the core was active.
    void watch_after_stop(const std::function<bool()>& run_clock);
    /// What a run that the core has ended comes to.
    Pause stop_with(std::optional<Fault> fault);

    /// The circuit, its clocks and the noise. Throws Error if the circuit cannot save. Restoring
    /// ends a waveform. The result is for this process alone, and never for a file.
    void archive_circuit(Archive archive);
    /// Runs `look`, and takes back the clocks that it spent. False if they must stand, because the
    /// circuit cannot save or a waveform shows them.
    bool look_and_take_back(const std::function<void()>& look);

private:
    template <class Evaluation>
    void guarded(Evaluation evaluation) {
        try {
            evaluation();
        } catch (const std::exception&) {
            handle_failure();
        }
    }
    std::uint64_t time() const { return clocks_ * clock_period_ns + *clock_ * clock_period_ns / 2; }
    void set_clock(std::uint8_t level) {
        *clock_ = level;
        guarded([this] { circuit_->evaluate_at(time()); });
    }
    void handle_failure();
    void complain_of_hang();

    CircuitMaker make_circuit_;
    std::unique_ptr<Circuit> circuit_;
    std::uint8_t* clock_ = nullptr;
    std::uint64_t clocks_ = 0;
    std::uint64_t clocks_counted_ = 0;
    std::uint64_t noise_ = 0;
    std::uint64_t wait_percent_ = 0;
    std::uint64_t stall_limit_ = 0;
    std::uint64_t quiet_clocks_ = 0;
    bool waving_ = false;
    bool has_stopped_ = false;
    std::string finish_; ///< What to say of it, if the core goes on.
};

} // namespace oddcore
