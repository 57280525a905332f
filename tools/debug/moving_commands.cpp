#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/console_input.hpp"
#include "oddcore/tools/debug/shell.hpp"
#include "oddcore/tools/debug/wording.hpp"

#include <fmt/format.h>

namespace oddcore::debug {
namespace {

template <Motion::Unit unit, bool backward = false>
void move_by(Shell& shell, std::string_view count) {
    shell.move({unit, shell.count_in(count, 1), backward});
}

void run_from_start(Shell& shell, std::string_view /*arguments*/) {
    shell.session.restart();
    Breakpoints& breakpoints = shell.debugger().breakpoints;
    if (std::vector<Hit> hits = breakpoints.count(breakpoints.reached()); !hits.empty()) {
        shell.arrive({Arrival::hit, std::move(hits)});
    } else {
        shell.move({});
    }
}

void advance_to(Shell& shell, std::string_view place) {
    Breakpoints& breakpoints = shell.debugger().breakpoints;
    const unsigned number = breakpoints.add(place, "", shell.usual_file()).number;
    const std::shared_ptr<Breakpoints> removal(&breakpoints,
                                               [number](Breakpoints* all) { all->remove(number); });
    shell.move({}, number);
}

void go_to_step(Shell& shell, std::string_view text) {
    const std::uint64_t target = shell.count_in(text, 0);
    const std::uint64_t step = shell.debugger().timeline.step();
    shell.move(
        {Motion::steps, std::max(step, target) - std::min(step, target), target < step, true});
}

void press_start(Shell& shell, std::string_view /*arguments*/) {
    Timeline& timeline = shell.debugger().timeline;
    if (timeline.engine().pause() != Pause::halt) {
        throw Error("the machine has not halted; 'continue' runs it");
    }
    timeline.intervene([](Engine& engine) { engine.carry_on(); });
    shell.move({});
}

constexpr std::array moving{
    Command{"run", "r", "", "Run from the start", run_from_start},
    Command{"start", "", "", "Go to the start",
            [](Shell& shell, std::string_view) {
                shell.session.restart();
                shell.arrive({});
            }},
    Command{"continue", "c", "", "Run to the next stop",
            [](Shell& shell, std::string_view) { shell.move({}); }, Command::again},
    Command{"step", "s", "[N]", "Run to the next source line", move_by<Motion::lines>,
            Command::again},
    Command{"next", "n", "[N]", "The same, over calls", move_by<Motion::lines_over>,
            Command::again},
    Command{"stepi", "si", "[N]", "Do one instruction", move_by<Motion::steps>, Command::again},
    Command{"nexti", "ni", "[N]", "The same, over calls", move_by<Motion::steps_over>,
            Command::again},
    Command{"step-command", "sc", "[N]", "Run through a unit's next command (attoWPU)",
            move_by<Motion::commands>, Command::again},
    Command{"finish", "fin", "", "Run until this call returns (KM, ODRA)", move_by<Motion::returns>,
            Command::again},
    Command{"advance", "u", "PLACE", "Run to that place", advance_to},
    Command{"reverse-continue", "rc", "", "Go back to the last stop",
            [](Shell& shell, std::string_view) { shell.move({.backward = true}); }, Command::again},
    Command{"reverse-step", "rs", "[N]", "Go back a source line", move_by<Motion::lines, true>,
            Command::again},
    Command{"reverse-stepi", "rsi", "[N]", "Go back an instruction", move_by<Motion::steps, true>,
            Command::again},
    Command{"reverse-step-command", "rsc", "[N]", "Go back to the end of a command (attoWPU)",
            move_by<Motion::commands, true>, Command::again},
    Command{"goto", "", "STEP", "Go to that step, past all breakpoints", go_to_step},
    Command{"press-start", "", "", "Go on after a STOP (ODRA)", press_start},
};

} // namespace

std::span<const Command> moving_commands() {
    return moving;
}

void Shell::pass_on_output() {
    const Timeline& timeline = debugger().timeline;
    terminal.pass_on(timeline.output_from(output_passed_on_));
    output_passed_on_ = timeline.output_size();
}

void Shell::move(const Motion& motion, std::optional<unsigned> unspoken_breakpoint) {
    Timeline& timeline = debugger().timeline;
    output_passed_on_ = timeline.output_size();
    const auto keep_going = [&] {
        if (!motion.backward) {
            pass_on_output();
        }
        return !Terminal::was_interrupted();
    };
    const auto ask_for_input = [&] {
        pass_on_output();
        const std::optional<std::string> line =
            terminal.is_interactive() ? terminal.read_input() : std::nullopt;
        InputLog& input = session.launch().input;
        input.bytes += cli::ConsoleInput(inspector().machine(), "the input")
                           .whole(line ? *line + "\n" : "")
                           .bytes;
        input.ended = !line && terminal.is_interactive() && !Terminal::was_interrupted();
        return line || input.ended;
    };
    Arrival arrival = debugger().move(motion, keep_going, ask_for_input);
    std::erase_if(arrival.hits, [&](const Hit& hit) { return hit.number == unspoken_breakpoint; });
    keep_going();
    arrive(arrival);
    if (!motion.backward && timeline.has_stopped() && inspector().machine().displays != nullptr) {
        const Displays shown = inspector().machine().displays(timeline.engine());
        terminal.pass_on(shown.text == "\n" ? "" : shown.text);
        terminal.pass_on(shown.lamps);
    }
}

void Shell::arrive(const Arrival& arrival) {
    for (const std::string& cause : causes_of(arrival, debugger())) {
        terminal.say(cause);
    }
    if (arrival.reason == Arrival::needs_input) {
        terminal.say("Give it a line with 'input TEXT', or end it with 'end-input'.");
    }
    show_place();
    for (const auto& display : displays) {
        show_display(display);
    }
}

} // namespace oddcore::debug
