#include "oddcore/machines/registry.hpp"
#include "oddcore/run/machine.hpp"
#include "oddcore/tools/arguments/manual.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore::cli {
namespace {

constexpr std::string_view man_description = R"(.SH DESCRIPTION
.B oddcore
assembles a program, and runs it on a SystemC model, on Verilog, or on both in lockstep.
In lockstep it names the first step where they differ.
.PP
A program is a source or an image, and its extension picks the machine.
Its console output alone goes to standard output.
Diagnostics, progress and summaries go to standard error.
.PP
Every command takes
.BR \-\-help .
)";

constexpr std::string_view man_ending = R"(.SH EXIT STATUS
.TP
.B 0
Done. For a run: it halted, went idle or reached the step limit.
.TP
.B 1
A bad source, image or configuration, or a file that cannot be read or written
.TP
.B 2
Wrong usage
.TP
.B 3
The machine faulted.
.TP
.B 4
The RTL differs from the model, hangs, or breaks the rules of its ports.
.TP
.B 130
Ctrl-C, SIGTERM or SIGHUP. A run still finishes every output file.
.SH ENVIRONMENT
.TP
.B ODDCORE_CACHE
The folder for compiled RTL. The default is
.IR $XDG_CACHE_HOME/oddcore ,
or else
.IR \(ti/.cache/oddcore .
.TP
.B ODDCORE_DATA
The folder that holds rtl, firmware and fpga, instead of the installed one
.TP
.B NO_COLOR
Turns colour off.
.SH FILES
These are below the prefix that oddcore is installed in, such as
.IR /usr .
.TP
.I share/oddcore
The Verilog, sample programs and board files
.TP
.I share/doc/oddcore
The full manual, and an example of using the libraries
.SH SEE ALSO
.BR kmas (1),
.BR verilator (1)
)";

/// Text that roff shows as it is, even at the start of a line.
std::string roff(std::string_view text) {
    std::string escaped = text.starts_with('.') ? "\\&" : "";
    for (const char c : text) {
        switch (c) {
        case '\\': escaped += "\\e"; break;
        case '-': escaped += "\\-"; break;
        case '\'': escaped += "\\(aq"; break;
        case '\n': escaped += "\n\\&"; break;
        default: escaped += c;
        }
    }
    return escaped;
}

std::string man_label(const Parameter& parameter) {
    std::string label;
    for (const std::string& name : parameter.names) {
        label += fmt::format("{}\\fB{}\\fR", label.empty() ? "" : ", ", roff(name));
    }
    if (!parameter.value.empty()) {
        label += fmt::format("{}\\fI{}\\fR", label.empty() ? "" : " ", roff(parameter.value));
    }
    return label;
}

std::string man_entry(const Parameter& parameter) {
    std::vector<std::string> remarks{parameter.help};
    const auto is_in_help = [&](const std::string& choice) {
        return parameter.help.find(choice) != std::string::npos;
    };
    if (!std::ranges::all_of(parameter.choices, is_in_help)) {
        remarks.push_back(fmt::format("One of: {}", fmt::join(parameter.choices, ", ")));
    }
    if (parameter.repeatable) {
        remarks.emplace_back("It may be repeated");
    }
    std::string entry = ".TP\n" + man_label(parameter) + "\n";
    for (const std::string& remark : remarks) {
        entry += roff(remark) + (remark.ends_with('.') ? "\n" : ".\n");
    }
    return entry;
}

std::string man_synopsis(const CommandSummary& command) {
    std::string line = fmt::format("\\fB{}\\fR", roff(command.path));
    for (const Parameter& positional : command.positionals) {
        const std::string label = man_label(positional) + (positional.repeatable ? "..." : "");
        line += positional.required ? " " + label : " [" + label + "]";
    }
    for (const Parameter& option : command.options) {
        if (option.required) {
            line += " " + man_label({{option.names.front()}, option.value});
        }
    }
    return line + " [\\fIOPTION\\fR]...\n.br\n";
}

/// The options of the usual group come first, and then each other group under its title.
std::string man_options(const CommandSummary& command) {
    std::vector<std::string> groups{""};
    for (const Parameter& option : command.options) {
        if (std::ranges::count(groups, option.group) == 0) {
            groups.push_back(option.group);
        }
    }
    std::string text;
    for (const std::string& group : groups) {
        text += group.empty() ? "" : ".PP\n" + roff(group) + ":\n";
        for (const Parameter& option : command.options) {
            if (option.group == group && option.names.back() != "--help") {
                text += man_entry(option);
            }
        }
    }
    return text;
}

} // namespace

std::string man_page(const std::vector<CommandSummary>& commands) {
    std::string synopsis;
    std::string sections;
    for (const CommandSummary& command : std::span(commands).subspan(1)) {
        synopsis += command.subcommands.empty() ? man_synopsis(command) : "";
        sections += fmt::format(".SS {}\n{}.\n", roff(command.path), roff(command.help));
        for (const Parameter& positional : command.positionals) {
            sections += man_entry(positional);
        }
        sections += man_options(command);
    }
    std::string machine_list;
    for (const Machine& machine : machines()) {
        machine_list += fmt::format(".TP\n.B {}\n{} ({})\n", roff(machine.name),
                                    roff(machine.title), fmt::join(machine.extensions(), " "));
    }
    return fmt::format(".TH ODDCORE 1 \"\" \"oddcore {}\" \"User Commands\"\n.nh\n.ad l\n"
                       ".SH NAME\noddcore \\- {}\n.SH SYNOPSIS\n{}{}{}"
                       ".SH MACHINES\n{}.SH COMMANDS\n{}{}",
                       ODDCORE_VERSION, roff(commands.front().help), synopsis, man_description,
                       man_options(commands.front()), machine_list, sections, man_ending);
}

} // namespace oddcore::cli
