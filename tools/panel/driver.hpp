#pragma once

#include "oddcore/tools/debug/session.hpp"
#include "oddcore/tools/panel/pace.hpp"

namespace oddcore::panel {

/// Moves the machine as time passes and as the operator asks. It draws nothing.
class Driver {
public:
    Driver(debug::Session& owner, const Pace& first_pace);

    Debugger& debugger() { return session.debugger(); }
    Timeline& timeline() { return debugger().timeline; }
    Inspector& inspector() { return debugger().inspector; }

    bool is_running() const { return is_running_; }
    bool waits_for_input() const { return awaited_input_.has_value(); }
    /// Whether the machine will move in the next frame.
    bool moves() const { return is_running_ && !waits_for_input(); }
    /// The tick to show. A step is done at its first tick, so the engine may be ahead of it.
    double shown_tick();
    bool is_inside_step() { return pace.ticks_in_step > 1 && shown_tick() < ticks_done(); }
    /// Over the last second of running, or 0.
    double measured_speed() const { return moves() ? measured_speed_ : 0; }
    /// Counts resets and reloads.
    unsigned starts() const { return starts_; }

    /// Call it once a frame.
    void pass_time(double seconds);

    void run();
    /// The same, unless there is a breakpoint right here.
    void run_from_start();
    void pause();
    void move(const Motion& motion);
    /// As run(), and also after a halt on a machine that has a key for that.
    void press_start();
    /// These two leave it running, or paused, as it was.
    void reset();
    void reload();

    /// If the action throws Error, that becomes the message, and the result is false.
    bool attempt(const std::function<void()>& action);

    debug::Session& session;
    Pace pace;
    double speed;

    /// Why it stopped, or what went wrong.
    std::string message;
    bool message_is_error = false;

private:
    double ticks_done() { return static_cast<double>(pace.ticks_done(timeline().engine())); }
    void start_afresh();
    void arrive(const Arrival& arrival);
    void tell(const std::vector<std::string>& lines, bool is_error);
    void measure(double seconds);

    bool is_running_ = false;
    bool was_left_running_ = false; ///< The operator has not paused it, though it may have halted.
    std::optional<std::size_t> awaited_input_; ///< The input's size when it ran out.
    double due_tick_ = 0;
    unsigned starts_ = 0;

    double measured_speed_ = 0;
    double measured_seconds_ = 0;
    double measured_from_ = 0;
};

} // namespace oddcore::panel
