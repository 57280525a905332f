#include "oddcore/tools/arguments/arguments.hpp"

#include "oddcore/machines/registry.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/arguments/common.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace oddcore::cli {
namespace {

/// A new CLI11 would fill its lines anew, and so spoil the table.
template <class Formatter>
void keep_footer_as_it_is(Formatter& formatter) {
    if constexpr (requires { formatter.enable_footer_formatting(false); }) {
        formatter.enable_footer_formatting(false);
    }
}

std::string footer() {
    std::string text = "Machines:\n";
    for (const Machine& machine : machines()) {
        text += fmt::format("  {:<10}{} ({})\n", machine.name, machine.title,
                            fmt::join(machine.extensions(), " "));
    }
    return text + "\nExit status: 0 done, 1 bad input, 2 wrong usage, 3 machine fault, 4 mismatch, "
                  "130 Ctrl-C.";
}

void check_command(CLI::App& app, const std::vector<std::string>& arguments) {
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) {
        names.push_back(command->get_name());
    }
    if (arguments.size() > 1 && !arguments[1].starts_with('-') &&
        std::ranges::count(names, arguments[1]) == 0) {
        throw UsageError(fmt::format("unknown command {}; the commands are: {}",
                                     in_quotes(arguments[1]), fmt::join(names, ", ")));
    }
}

/// As CLI11 wants them. It has no long options with one dash, which gdb's users will type.
std::vector<std::string> last_first(const std::vector<std::string>& arguments) {
    std::vector<std::string> reversed(arguments.rbegin(), arguments.rend() - 1);
    for (std::string& argument : reversed) {
        if (arguments[1] == "debug" && (argument == "-ex" || argument == "-batch")) {
            argument.insert(0, "-");
        }
    }
    return reversed;
}

/// The commands that the line has named so far, each with a space after it.
std::string chosen_commands(const CLI::App& app) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    return chosen.empty() ? "" : chosen[0]->get_name() + " " + chosen_commands(*chosen[0]);
}

} // namespace

void define_commands(CLI::App& app, Options& options) {
    app.name("oddcore")->description("Assemble, run and co-simulate programs for odd computers.");
    app.set_version_flag("--version", "oddcore " ODDCORE_VERSION);
    app.require_subcommand(0, 1);
    add_program_commands(app, options);
    add_debugging_commands(app, options);
    add_checking_commands(app, options);
    add_board_commands(app, options);
    add_odra_commands(app, options);
    add_manual_commands(app, options);
    app.footer(footer());
    keep_footer_as_it_is(*app.get_formatter());
}

std::optional<Options> parse_arguments(const std::vector<std::string>& arguments) {
    Options options{.called_as = arguments.front(), .arguments_given = arguments};
    CLI::App app;
    define_commands(app, options);

    check_command(app, arguments);
    try {
        app.parse(last_first(arguments));
    } catch (const CLI::Success& request) {
        std::ostringstream text;
        app.exit(request, text, text);
        write_standard_output(text.str());
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(
            fmt::format("{}; see 'oddcore {}--help'", error.what(), chosen_commands(app)));
    }
    if (options.action == nullptr) {
        write_standard_error(app.help());
        throw UsageError("a command is needed");
    }
    std::erase_if(options.machine_options, [](const auto& entry) { return entry.second.empty(); });
    return options;
}

} // namespace oddcore::cli
