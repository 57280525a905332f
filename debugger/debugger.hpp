#pragma once

#include "oddcore/debugger/breakpoints.hpp"

namespace oddcore {

/// A way to move. Each kind also ends at a breakpoint, and where the machine stops.
struct Motion {
    enum Unit {
        steps,
        commands,   ///< On a machine that has DebugSupport::runs_command.
        lines,      ///< A jump back within a line ends it too, and so does code with no source.
        steps_over, ///< A call counts as one. These three go only forward.
        lines_over, ///< The same.
        returns,    ///< Out of the current call.
    };

    Unit unit = steps;
    std::uint64_t count = unlimited;
    bool backward = false;
    bool passes_breakpoints = false;
};

/// Why a move ended.
struct Arrival {
    enum Reason {
        done,
        hit,
        stopped,     ///< The engine's pause() and progress() say how.
        needs_input, ///< The next step does. Add to the input log, or end it.
        first_step,  ///< There is nothing earlier.
        interrupted,
    };

    Reason reason = done;
    std::vector<Hit> hits;
};

/// Moves a machine forward and back, on any engine. The command line and the panel share it.
///
/// It runs in batches and reads the records for steps that may be a stop. It then goes back to
/// each such step to see, so no engine has to know of breakpoints.
class Debugger {
public:
    /// Asked every few milliseconds. False ends the move.
    using KeepGoing = std::function<bool()>;

    /// As for Timeline, to whose followers it adds the machine's. The program must outlive it.
    Debugger(Engine& engine, const Program& program, const Job& job, Followers followers,
             bool may_idle);

    Timeline timeline;
    Inspector inspector;
    Breakpoints breakpoints;

    /// `supply_input` adds to the input log or ends it, or else returns false.
    /// Throws Error for a motion that this machine does not have.
    Arrival move(const Motion& motion, const KeepGoing& keep_going = nullptr,
                 const KeepGoing& supply_input = nullptr);

    /// The last record of each of the last steps, the oldest first.
    std::vector<Bytes> recent_records() const;

private:
    /// A step after which a move may end.
    struct Mark {
        std::uint64_t step = 0;
        bool ends_unit = false;
        bool at_breakpoint = false;
        bool may_change_watched = false;
    };
    struct Scan {
        Motion::Unit unit = Motion::steps;
        std::int64_t depth = 0;
        bool may_change_watched = false;
        std::vector<Mark> marks;
    };
    struct Finding {
        std::uint64_t step = 0;
        Arrival arrival;
    };

    bool has_to_scan(Motion::Unit unit) const {
        return unit != Motion::steps || breakpoints.is_armed();
    }
    bool ends_unit(ByteSpan record, Scan& scan) const;
    Pause scan_ahead(std::uint64_t steps, Scan& scan);
    std::vector<Hit> hits_at(const Mark& mark);
    std::optional<Arrival> visit(const std::vector<Mark>& marks, std::uint64_t& units_left);
    Arrival forward(const Motion& motion, const KeepGoing& keep_going,
                    const KeepGoing& supply_input);

    std::vector<Finding> findings_between(std::uint64_t start, std::uint64_t end, Motion::Unit unit,
                                          const KeepGoing& keep_going);
    std::optional<Arrival> visit_backward(std::vector<Finding> findings, std::uint64_t& units_left);
    Arrival backward(const Motion& motion, const KeepGoing& keep_going);

    const RecordLayout& layout_;
    const Field& next_address_;
};

} // namespace oddcore
