#include "oddcore/tools/debug/command.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/tools/debug/shell.hpp"

namespace oddcore::debug {
namespace {

/// Someone at a terminal goes on after an error. A script would go on from a wrong state.
template <class Action>
void attempt(Terminal& terminal, Action action) {
    std::vector<Message> messages;
    try {
        action();
        return;
    } catch (const LocatedError& error) {
        messages = error.messages();
    } catch (const Error& error) {
        messages = {{Severity::error, error.what()}};
    }
    terminal.end_line();
    if (!terminal.is_interactive()) {
        throw LocatedError(std::move(messages));
    }
    write_standard_error(render(messages, standard_error_colour()));
}

} // namespace

cli::ExitStatus debug_command(const cli::Options& options) {
    Session session(options, true);
    Terminal terminal(!options.batch);
    Shell shell(session, terminal);
    const auto is_cut_short = [&] {
        return terminal.is_interactive() ? was_told_to_end() : was_interrupted();
    };
    if (terminal.is_interactive()) {
        terminal.say("Type 'help' for the commands.");
        shell.show_place();
    }
    attempt(terminal, [&] {
        for (const auto& [is_file, text] : options.debugger_inputs) {
            if (shell.has_quit || Terminal::was_interrupted()) {
                break;
            }
            is_file ? shell.execute_file(text, cli::chosen_encoding(options)) : shell.execute(text);
        }
    });
    while (!options.batch && !shell.has_quit && !is_cut_short()) {
        const std::optional<std::string> line = terminal.read_command();
        if (!line) {
            break;
        }
        attempt(terminal, [&] {
            terminal.is_interactive() ? shell.execute_typed(*line) : shell.execute(*line);
        });
    }
    terminal.end_line();
    const cli::ExitStatus status = session.finish();
    return is_cut_short() ? cli::exit_interrupt : status;
}

} // namespace oddcore::debug
