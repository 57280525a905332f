#include "oddcore/tools/panel/driver.hpp"

#include "oddcore/tools/debug/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace oddcore::panel {
namespace {

using namespace std::chrono_literals;

Debugger::KeepGoing for_at_most(std::chrono::steady_clock::duration time) {
    return [deadline = std::chrono::steady_clock::now() + time] {
        return std::chrono::steady_clock::now() < deadline;
    };
}

} // namespace

Driver::Driver(debug::Session& owner, const Pace& first_pace)
    : session(owner), pace(first_pace), speed(pace.usual) {}

bool Driver::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const LocatedError& error) {
        tell({error.what()}, true);
    } catch (const Error& error) {
        tell({render({Severity::error, error.what()}, Colour::off)}, true);
    }
    return false;
}

void Driver::tell(const std::vector<std::string>& lines, bool is_error) {
    message = fmt::format("{}", fmt::join(lines, "\n"));
    message.erase(message.find_last_not_of('\n') + 1);
    message_is_error = is_error;
}

double Driver::shown_tick() {
    return moves() ? std::min(due_tick_, ticks_done()) : ticks_done();
}

void Driver::pass_time(double seconds) {
    const InputLog& input = session.launch().input;
    if (awaited_input_ && (input.ended || input.bytes.size() != *awaited_input_)) {
        awaited_input_.reset();
        message.clear();
    }
    if (!moves()) {
        due_tick_ = measured_from_ = ticks_done();
        measured_seconds_ = measured_speed_ = 0;
        return;
    }
    // Time that a slow host has lost is not made up in a rush.
    constexpr double most_seconds_behind = 0.25;
    constexpr double most_steps = 1e15;
    due_tick_ = std::min(due_tick_ + seconds * speed, ticks_done() + most_seconds_behind * speed);
    const Debugger::KeepGoing has_time = for_at_most(25ms);
    for (double owed = 0; moves() && has_time() && (owed = due_tick_ - ticks_done()) > 0;) {
        const double steps = std::min(std::ceil(owed / pace.ticks_in_step), most_steps);
        const Arrival arrival =
            debugger().move({Motion::steps, static_cast<std::uint64_t>(steps)}, has_time);
        if (arrival.reason != Arrival::done && arrival.reason != Arrival::interrupted) {
            arrive(arrival);
        }
    }
    measure(seconds);
}

void Driver::measure(double seconds) {
    measured_seconds_ += seconds;
    if (measured_seconds_ >= 1) {
        const double from = std::exchange(measured_from_, shown_tick());
        measured_speed_ = (measured_from_ - from) / std::exchange(measured_seconds_, 0);
    }
}

void Driver::arrive(const Arrival& arrival) {
    const std::optional<Stop> stop = timeline().stop();
    tell(debug::causes_of(arrival, debugger()), stop == Stop::fault || stop == Stop::mismatch);
    awaited_input_.reset();
    if (arrival.reason == Arrival::needs_input) {
        awaited_input_ = session.launch().input.bytes.size();
    } else {
        is_running_ = false;
        was_left_running_ = was_left_running_ && arrival.reason == Arrival::stopped;
    }
}

void Driver::run() {
    is_running_ = was_left_running_ = true;
    due_tick_ = measured_from_ = ticks_done();
    if (timeline().has_stopped()) {
        arrive({Arrival::stopped});
    } else if (!waits_for_input()) {
        message.clear();
    }
}

void Driver::run_from_start() {
    run();
    Breakpoints& breakpoints = debugger().breakpoints;
    if (std::vector<Hit> hits = breakpoints.count(breakpoints.reached()); !hits.empty()) {
        arrive({Arrival::hit, std::move(hits)});
    }
}

void Driver::pause() {
    is_running_ = was_left_running_ = false;
}

void Driver::move(const Motion& motion) {
    pause();
    // A line or a call may never end. A move back that gave up would land far before its goal.
    attempt([&] { arrive(debugger().move(motion, motion.backward ? nullptr : for_at_most(2s))); });
}

void Driver::press_start() {
    if (timeline().engine().pause() != Pause::halt ||
        attempt([&] { timeline().intervene([](Engine& engine) { engine.carry_on(); }); })) {
        run();
    }
}

void Driver::start_afresh() {
    ++starts_;
    awaited_input_.reset();
    message.clear();
    if (was_left_running_) {
        run_from_start();
    }
}

void Driver::reset() {
    session.restart();
    start_afresh();
}

void Driver::reload() {
    attempt([&] {
        const std::vector<std::string> losses = session.reload();
        start_afresh();
        tell(losses.empty() ? std::vector<std::string>{"The program was read again."} : losses,
             false);
    });
}

} // namespace oddcore::panel
