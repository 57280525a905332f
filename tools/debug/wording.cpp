#include "oddcore/tools/debug/wording.hpp"

#include <fmt/format.h>

namespace oddcore::debug {
namespace {

std::string hit_text(const Hit& hit, const Inspector& inspector) {
    const auto show = [&](const std::optional<std::int64_t>& value) {
        return value ? inspector.show_value(*value) : "unknown";
    };
    const std::string text =
        hit.watched.empty() ? fmt::format("Breakpoint {}", hit.number)
                            : fmt::format("Watchpoint {}: {} changes from {} to {}", hit.number,
                                          hit.watched, show(hit.before), show(hit.after));
    return hit.trouble.empty() ? text + "."
                               : fmt::format("{}, whose condition fails: {}.", text, hit.trouble);
}

std::string stop_text(const Debugger& debugger) {
    Engine& engine = debugger.timeline.engine();
    const Progress& progress = engine.progress();
    if (progress.complaint) {
        return fmt::format("The RTL broke in step {}: {}.", progress.complaint->step,
                           progress.complaint->text);
    }
    if (progress.fault) {
        return fmt::format("Fault at {}: {}.",
                           debugger.inspector.show_address(0, progress.fault->address),
                           progress.fault->text);
    }
    switch (engine.pause()) {
    case Pause::idle: return "The machine is idle: it is in a loop that changes nothing.";
    case Pause::halt: return "The machine has halted.";
    default: return "The run has reached its step limit.";
    }
}

} // namespace

std::string text_of(SourceLine line) {
    constexpr std::size_t tab_width = 8;
    constexpr std::size_t longest = 400;
    std::string text;
    for (const char c : line.file->line(line.number).substr(0, longest)) {
        text.append(c == '\t' ? tab_width - text.size() % tab_width : 1, c == '\t' ? ' ' : c);
    }
    return text.erase(text.find_last_not_of(' ') + 1);
}

std::vector<std::string> causes_of(const Arrival& arrival, const Debugger& debugger) {
    std::vector<std::string> causes;
    for (const Hit& hit : arrival.hits) {
        causes.push_back(hit_text(hit, debugger.inspector));
    }
    if (debugger.timeline.has_stopped()) {
        causes.push_back(stop_text(debugger));
    }
    switch (arrival.reason) {
    case Arrival::needs_input: causes.emplace_back("The program waits for input."); break;
    case Arrival::first_step: causes.emplace_back("There is no earlier step."); break;
    case Arrival::interrupted: causes.emplace_back("Interrupted."); break;
    default: break;
    }
    return causes;
}

} // namespace oddcore::debug
