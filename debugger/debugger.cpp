#include "oddcore/debugger/debugger.hpp"

#include "oddcore/debugger/call_stack.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <deque>

namespace oddcore {
namespace {

class RecentSteps : public CopyableFollower<RecentSteps> {
public:
    explicit RecentSteps(const RecordLayout& layout) : layout_(&layout) {}

    void observe(ByteSpan records) override {
        std::vector<ByteSpan> newest_first;
        for (; !records.empty() && newest_first.size() < Mismatch::history_steps;
             records = records.first(records.size() - layout_->bytes)) {
            if (layout_->ends_step(records.last(layout_->bytes))) {
                newest_first.push_back(records.last(layout_->bytes));
            }
        }
        for (; !newest_first.empty(); newest_first.pop_back()) {
            if (kept.size() == Mismatch::history_steps) {
                kept.pop_front();
            }
            kept.emplace_back(newest_first.back().begin(), newest_first.back().end());
        }
    }

    std::deque<Bytes> kept;

private:
    const RecordLayout* layout_;
};

Followers with_usual_followers(Followers followers, const Machine& machine) {
    followers.push_back(std::make_unique<RecentSteps>(machine.record));
    const DebugSupport& support = debugging_of(machine);
    if (support.call_depth != nullptr) {
        followers.push_back(std::make_unique<CallStack>(machine.record, support));
    }
    if (support.make_follower != nullptr) {
        followers.push_back(support.make_follower());
    }
    return followers;
}

/// So many steps are done one at a time, since a near stop would not repay going back to it.
constexpr std::uint64_t careful_steps = 512;
constexpr std::uint64_t longest_window = 1U << 20U;

} // namespace

Debugger::Debugger(Engine& engine, const Program& program, const Job& job, Followers followers,
                   bool may_idle)
    : timeline(engine, job, with_usual_followers(std::move(followers), job.machine), may_idle),
      inspector(program, job.config, timeline), breakpoints(inspector), layout_(job.machine.record),
      next_address_(
          *std::ranges::find(layout_.fields, inspector.support().next_address, &Field::name)) {}

std::vector<Bytes> Debugger::recent_records() const {
    const std::deque<Bytes>& kept = timeline.follower<RecentSteps>()->kept;
    return {kept.begin(), kept.end()};
}

Arrival Debugger::move(const Motion& motion, const KeepGoing& keep_going,
                       const KeepGoing& supply_input) {
    const DebugSupport& support = inspector.support();
    if (motion.unit == Motion::commands && support.runs_command == nullptr) {
        throw Error(fmt::format("{} has no commands to step by", inspector.machine().name));
    }
    if (motion.unit == Motion::returns && support.call_depth == nullptr) {
        throw Error(fmt::format("{} has no call instruction", inspector.machine().name));
    }
    if (motion.count == 0) {
        return {};
    }
    const KeepGoing ask = keep_going ? keep_going : [] { return true; };
    breakpoints.arm(!motion.passes_breakpoints);
    return motion.backward ? backward(motion, ask) : forward(motion, ask, supply_input);
}

bool Debugger::ends_unit(ByteSpan record, Scan& scan) const {
    const DebugSupport& support = inspector.support();
    if (scan.unit == Motion::steps) {
        return false; // they are counted without marks
    }
    if (scan.unit == Motion::commands) {
        return support.runs_command(record);
    }
    if (scan.unit != Motion::lines && support.call_depth != nullptr) {
        scan.depth += support.call_depth(record);
    }
    if (scan.depth > 0 || (scan.unit == Motion::returns && scan.depth == 0)) {
        return false;
    }
    scan.depth = 0;
    const std::uint64_t address = layout_.address.read(record);
    const std::uint64_t next = next_address_.read(record);
    const SourceLine line = inspector.source().line_at(address);
    return scan.unit == Motion::steps_over || scan.unit == Motion::returns || !line ||
           next <= address || inspector.source().line_at(next) != line;
}

Pause Debugger::scan_ahead(std::uint64_t steps, Scan& scan) {
    if (!has_to_scan(scan.unit)) {
        return timeline.advance(steps);
    }
    std::uint64_t step = timeline.step();
    return timeline.advance(steps, [&](ByteSpan records) {
        layout_.for_each(records, [&](ByteSpan record) {
            scan.may_change_watched =
                scan.may_change_watched || breakpoints.may_change_watched(record);
            if (!layout_.ends_step(record)) {
                return;
            }
            const Mark mark{++step, ends_unit(record, scan),
                            breakpoints.is_at(next_address_.read(record)),
                            std::exchange(scan.may_change_watched, false)};
            if (mark.ends_unit || mark.at_breakpoint || mark.may_change_watched) {
                scan.marks.push_back(mark);
            }
        });
    });
}

std::vector<Hit> Debugger::hits_at(const Mark& mark) {
    std::vector<Hit> hits = mark.may_change_watched ? breakpoints.changed() : std::vector<Hit>();
    if (mark.at_breakpoint && !timeline.has_stopped()) {
        std::ranges::move(breakpoints.reached(), std::back_inserter(hits));
    }
    return hits;
}

std::optional<Arrival> Debugger::visit(const std::vector<Mark>& marks, std::uint64_t& units_left) {
    for (const Mark& mark : marks) {
        units_left -= mark.ends_unit ? 1 : 0;
        if (units_left > 0 && !mark.at_breakpoint && !mark.may_change_watched) {
            continue;
        }
        const bool lies_behind = mark.step < timeline.step();
        timeline.go_to(mark.step);
        if (lies_behind) {
            timeline.checkpoint(); // where there was one mark, more tend to follow
        }
        if (std::vector<Hit> hits = breakpoints.count(hits_at(mark)); !hits.empty()) {
            return Arrival{Arrival::hit, std::move(hits)};
        }
        if (units_left == 0) {
            return Arrival{timeline.has_stopped() ? Arrival::stopped : Arrival::done};
        }
    }
    return std::nullopt;
}

Arrival Debugger::forward(const Motion& motion, const KeepGoing& keep_going,
                          const KeepGoing& supply_input) {
    breakpoints.note_values();
    const std::uint64_t start = timeline.step();
    const bool seeks = has_to_scan(motion.unit);
    const bool is_always_careful = breakpoints.needs_every_step() || !timeline.has_checkpoints();
    std::uint64_t units_left = motion.count;
    Scan scan{motion.unit};
    while (!timeline.has_stopped()) {
        const std::uint64_t done = timeline.step() - start;
        const std::uint64_t steps_left =
            motion.unit == Motion::steps ? motion.count - done : unlimited;
        if (steps_left == 0) {
            return {};
        }
        if (done > 0 && !keep_going()) {
            return {Arrival::interrupted};
        }
        scan.marks.clear();
        const bool is_careful = seeks && (is_always_careful || done < careful_steps);
        const Pause pause = scan_ahead(is_careful ? 1 : steps_left, scan);
        const std::uint64_t reached = timeline.step();
        if (std::optional<Arrival> arrival = visit(scan.marks, units_left)) {
            return std::move(*arrival);
        }
        timeline.go_to(reached);
        if (pause == Pause::input && !(supply_input && supply_input())) {
            return {Arrival::needs_input};
        }
    }
    return {Arrival::stopped};
}

/// In the order of their steps. A watchpoint's is at the step before the change, as in gdb.
std::vector<Debugger::Finding> Debugger::findings_between(std::uint64_t start, std::uint64_t end,
                                                          Motion::Unit unit,
                                                          const KeepGoing& keep_going) {
    timeline.go_to(start, keep_going);
    timeline.checkpoint();
    breakpoints.note_values();
    Scan scan{unit};
    while (timeline.step() < end && keep_going() &&
           scan_ahead(end - timeline.step(), scan) == Pause::budget) {
    }
    std::vector<Finding> findings;
    for (const Mark& mark : scan.marks) {
        if (!keep_going()) {
            break;
        }
        if (mark.may_change_watched) {
            timeline.go_to(mark.step);
            if (std::vector<Hit> hits = breakpoints.changed(); !hits.empty()) {
                findings.push_back({mark.step - 1, {Arrival::hit, std::move(hits)}});
            }
        }
        if (mark.ends_unit) {
            findings.push_back({mark.step});
        }
        if (mark.at_breakpoint) {
            timeline.go_to(mark.step);
            if (std::vector<Hit> hits = breakpoints.reached(); !hits.empty()) {
                findings.push_back({mark.step, {Arrival::hit, std::move(hits)}});
            }
        }
    }
    return findings;
}

std::optional<Arrival> Debugger::visit_backward(std::vector<Finding> findings,
                                                std::uint64_t& units_left) {
    for (; !findings.empty(); findings.pop_back()) {
        Arrival& arrival = findings.back().arrival;
        arrival.hits = breakpoints.count(std::move(arrival.hits));
        if (arrival.reason == Arrival::hit ? !arrival.hits.empty() : --units_left == 0) {
            timeline.go_to(findings.back().step);
            return std::move(arrival);
        }
    }
    return std::nullopt;
}

Arrival Debugger::backward(const Motion& motion, const KeepGoing& keep_going) {
    const std::uint64_t origin = timeline.step();
    const std::uint64_t room = origin - timeline.first_step();
    const bool counts_steps = motion.unit == Motion::steps && motion.count <= room;
    const std::uint64_t limit = origin - (counts_steps ? motion.count : room);
    const bool seeks = has_to_scan(motion.unit);
    bool interrupted = false;
    const KeepGoing ask = [&] { return !(interrupted = interrupted || !keep_going()); };

    std::uint64_t units_left = motion.count;
    std::uint64_t window = careful_steps;
    // The scan starts a step early, since a step's record tells of the place after it.
    const std::uint64_t floor = std::max(limit, timeline.first_step() + 1) - 1;
    for (std::uint64_t end = origin; seeks && end > floor;) {
        const std::uint64_t start = end - std::min(window, end - floor);
        std::vector<Finding> findings = findings_between(start, end, motion.unit, ask);
        if (interrupted) {
            return {Arrival::interrupted};
        }
        std::erase_if(findings, [&](const Finding& found) {
            return found.step >= origin || found.step < limit;
        });
        if (std::optional<Arrival> arrival = visit_backward(std::move(findings), units_left)) {
            return std::move(*arrival);
        }
        end = start;
        window = std::min(8 * window, longest_window);
    }
    timeline.go_to(limit, ask);
    return {interrupted    ? Arrival::interrupted
            : counts_steps ? Arrival::done
                           : Arrival::first_step};
}

} // namespace oddcore
