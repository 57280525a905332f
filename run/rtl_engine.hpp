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
    static constexpr std::uint64_t clock_period_ns = 10;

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

protected:
    /// Makes a new circuit, and starts the count of clocks and the random sequence afresh.
    Circuit& power_up(const Config& config);

    /// One clock with rst_i high. The other inputs must have been driven.
    void pulse_reset();

    /// Lets the outputs follow the inputs. An assertion that fails in the RTL is a complaint.
    void evaluate() {
        try {
            circuit_->evaluate();
        } catch (const CircuitFailure& failure) {
            complain_of(failure);
        }
    }

    /// The first half of a clock: outputs follow the inputs, ready to be sampled.
    void settle() { set_clock(0); }
    /// The second half.
    void rise() {
        set_clock(1);
        ++clocks_;
    }
    /// Another name for it, from release 0.1.
    void rise_alone() { rise(); }

    /// Whether there has been a clock since that of reset.
    bool has_run() const { return clocks_ > 1; }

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

    /// Call it after every clock of the run. It complains once the core counts as hung.
    void watch_for_hang(bool retired) {
        clocks_counted_ = clocks_;
        quiet_clocks_ = retired ? 0 : quiet_clocks_ + 1;
        if (quiet_clocks_ >= stall_limit_) {
            complain_of_hang();
        }
    }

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
    void set_clock(std::uint8_t level) {
        *clock_ = level;
        evaluate();
        if (waving_) {
            circuit_->dump_wave(clocks_ * clock_period_ns + level * clock_period_ns / 2);
        }
    }
    void complain_of(const CircuitFailure& failure);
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
};

} // namespace oddcore
