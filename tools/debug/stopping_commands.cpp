#include "oddcore/support/words.hpp"
#include "oddcore/tools/debug/shell.hpp"

#include <fmt/format.h>

namespace oddcore::debug {
namespace {

/// What comes before the word `if`, and what comes after it.
std::pair<std::string_view, std::string_view> split_at_if(std::string_view text) {
    const std::size_t at = text.starts_with("if ") ? 0 : text.find(" if ");
    if (at == std::string_view::npos) {
        return {text, ""};
    }
    return {trimmed(text.substr(0, at)), trimmed(text.substr(at + 3))};
}

std::string place_text(Shell& shell, const Breakpoint& point) {
    if (point.watched) {
        return point.watched->text();
    }
    const std::uint64_t address = point.addresses.front();
    const SourceLine line = shell.inspector().source().line_at(address);
    return shell.inspector().show_address(0, address) + (line ? ", " + line.name() : "") +
           (point.addresses.size() > 1 ? fmt::format(" ({} places)", point.addresses.size()) : "");
}

std::string place_or_here(Shell& shell, std::string_view place) {
    return place.empty() ? fmt::format("*{}", shell.inspector().counter()) : std::string(place);
}

template <bool temporary>
void add_breakpoint(Shell& shell, std::string_view arguments) {
    const auto [place, condition] = split_at_if(arguments);
    Breakpoint& point = shell.debugger().breakpoints.add(place_or_here(shell, place), condition,
                                                         shell.usual_file());
    point.temporary = temporary;
    shell.terminal.say(fmt::format("Breakpoint {} at {}", point.number, place_text(shell, point)));
}

void add_watchpoint(Shell& shell, std::string_view arguments) {
    const auto [expression, condition] = split_at_if(arguments);
    const Breakpoint& point = shell.debugger().breakpoints.watch(expression, condition);
    shell.terminal.say(fmt::format("Watchpoint {}: {}", point.number, place_text(shell, point)));
}

Breakpoint& take_breakpoint(Shell& shell, std::string_view& text) {
    const std::string_view word = take_word(text);
    const std::optional<std::uint64_t> number = parse_digits(word, 10);
    if (!number) {
        throw Error(in_quotes(word) + " is not the number of a breakpoint");
    }
    return shell.debugger().breakpoints.numbered(*number);
}

/// All of them, if the text names none.
std::set<unsigned> chosen_numbers(Shell& shell, std::string_view text) {
    std::set<unsigned> numbers;
    if (text.empty()) {
        for (const Breakpoint& point : shell.debugger().breakpoints.all()) {
            numbers.insert(point.number);
        }
    }
    while (!text.empty()) {
        numbers.insert(take_breakpoint(shell, text).number);
    }
    return numbers;
}

void delete_breakpoints(Shell& shell, std::string_view text) {
    shell.debugger().breakpoints.remove(chosen_numbers(shell, text));
}

void clear_place(Shell& shell, std::string_view place) {
    const std::vector<std::uint64_t> addresses =
        locate(place_or_here(shell, place), shell.inspector(), shell.usual_file());
    std::set<unsigned> numbers;
    for (const Breakpoint& point : shell.debugger().breakpoints.all()) {
        if (std::ranges::find_first_of(point.addresses, addresses) != point.addresses.end()) {
            numbers.insert(point.number);
        }
    }
    if (numbers.empty()) {
        throw Error("there is no breakpoint at that place");
    }
    shell.debugger().breakpoints.remove(numbers);
}

template <bool enabled>
void set_enabled(Shell& shell, std::string_view text) {
    for (const unsigned number : chosen_numbers(shell, text)) {
        shell.debugger().breakpoints.numbered(number).enabled = enabled;
    }
}

void set_condition(Shell& shell, std::string_view text) {
    Breakpoint& point = take_breakpoint(shell, text);
    point.condition =
        text.empty() ? std::nullopt : std::optional(Expression(text, shell.inspector()));
}

void set_ignored(Shell& shell, std::string_view text) {
    Breakpoint& point = take_breakpoint(shell, text);
    if (text.empty()) {
        throw Error("ignore takes N COUNT");
    }
    point.to_ignore = shell.count_in(text, 0);
}

constexpr std::array stopping{
    Command{"break", "b", "[PLACE] [if EXPR]", "Stop before that instruction",
            add_breakpoint<false>},
    Command{"tbreak", "tb", "[PLACE] [if EXPR]", "The same, once", add_breakpoint<true>},
    Command{"watch", "w", "EXPR [if EXPR]", "Stop when that value changes", add_watchpoint},
    Command{"delete", "d", "[N...]", "Remove those breakpoints, or all", delete_breakpoints},
    Command{"clear", "", "[PLACE]", "Remove the breakpoints at that place", clear_place},
    Command{"disable", "dis", "[N...]", "Turn those breakpoints off, or all", set_enabled<false>},
    Command{"enable", "", "[N...]", "Turn them on again", set_enabled<true>},
    Command{"condition", "", "N [EXPR]", "Set or remove a breakpoint's condition", set_condition},
    Command{"ignore", "", "N COUNT", "Pass a breakpoint so many times", set_ignored},
};

} // namespace

std::span<const Command> stopping_commands() {
    return stopping;
}

void show_breakpoints(Shell& shell) {
    const std::vector<Breakpoint>& points = shell.debugger().breakpoints.all();
    if (points.empty()) {
        shell.terminal.say("There are no breakpoints.");
    }
    for (const Breakpoint& point : points) {
        shell.terminal.say(fmt::format(
            "{:<3} {:<6} {}{}; {}{}{}", point.number,
            point.watched     ? "watch"
            : point.temporary ? "tbreak"
                              : "break",
            place_text(shell, point), point.condition ? " if " + point.condition->text() : "",
            counted(point.hits, "hit"),
            point.to_ignore > 0 ? fmt::format("; {} to ignore", point.to_ignore) : "",
            point.enabled ? "" : "; disabled"));
    }
}

} // namespace oddcore::debug
