#include "oddcore/tools/debug/shell.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::debug {
namespace {

void show_help(Shell& shell, std::string_view name);
std::vector<std::string> command_names(Shell& shell);

constexpr std::array own_commands{
    Command{
        "source", "", "FILE", "Run the commands in a file",
        [](Shell& shell, std::string_view file) { shell.execute_file(file, Encoding::detect); }},
    Command{"help", "h", "[COMMAND]", "List the commands, or describe one", show_help,
            Command::nothing, command_names},
    Command{"quit", "q", "", "Leave the debugger",
            [](Shell& shell, std::string_view) { shell.has_quit = true; }},
};

const std::vector<Command>& all_commands() {
    static const std::vector<Command> all = [] {
        std::vector<Command> joined;
        for (const std::span<const Command> group :
             {moving_commands(), stopping_commands(), showing_commands(), changing_commands(),
              std::span<const Command>(own_commands)}) {
            joined.insert(joined.end(), group.begin(), group.end());
        }
        return joined;
    }();
    return all;
}

std::vector<std::string> command_names(Shell& /*shell*/) {
    std::vector<std::string> names;
    for (const Command& command : all_commands()) {
        names.emplace_back(command.name);
    }
    return names;
}

const Command& command_named(std::string_view word) {
    word = word == "where" ? "backtrace" : word == "until" ? "advance" : word; // as in gdb
    std::vector<std::string_view> names;
    for (const Command& command : all_commands()) {
        if (command.alias == word && !word.empty()) {
            return command;
        }
        names.push_back(command.name);
    }
    return all_commands()[choose(word, names, "command")];
}

/// Tabs, no-break spaces and a pipe's carriage returns become spaces.
std::string with_spaces_alone(std::string_view line) {
    std::string plain(line);
    for (const std::string_view blank : {"\t", "\r", "\u00A0"}) {
        for (std::size_t at = 0; (at = plain.find(blank, at)) != std::string::npos;) {
            plain.replace(at, blank.size(), " ");
        }
    }
    return plain;
}

/// A name ends before the slash of `x/4` and the operand of `p$a`.
std::string_view take_command_name(std::string_view& line) {
    const auto* end =
        std::ranges::find_if_not(line, [](char c) { return is_name_character(c) || c == '-'; });
    const std::string_view name = end == line.begin() ? line : line.substr(0, end - line.begin());
    line = trimmed(line.substr(name.size()));
    return name;
}

void show_help(Shell& shell, std::string_view name) {
    for (const Command& command :
         name.empty() ? all_commands() : std::vector{command_named(name)}) {
        const std::string usage =
            fmt::format("{}{}{} {}", command.name, command.alias.empty() ? "" : ", ", command.alias,
                        command.arguments);
        shell.terminal.say(fmt::format("{:<34}  {}", usage, command.help));
    }
    if (name.empty()) {
        shell.terminal.say("");
        shell.terminal.say("A PLACE is a label, LINE, FILE:LINE or *ADDRESS. An EXPR has numbers, "
                           "labels, $registers,");
        shell.terminal.say("memory[cells], *addresses and C's operators. An empty line repeats.");
    }
}

} // namespace

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string_view take_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find(' '));
    text = trimmed(text.substr(word.size()));
    return word;
}

std::size_t choose(std::string_view word, const std::vector<std::string_view>& names,
                   std::string_view kind) {
    std::vector<std::string_view> fitting;
    std::ranges::copy_if(names, std::back_inserter(fitting),
                         [&](std::string_view name) { return name.starts_with(word); });
    const auto found = std::ranges::find(names, fitting.size() == 1 ? fitting.front() : word);
    if (found != names.end()) {
        return found - names.begin();
    }
    if (word.empty()) {
        throw Error(fmt::format("name a {}: {}", kind, fmt::join(names, ", ")));
    }
    throw Error(
        fitting.empty()
            ? fmt::format("there is no {} {}{}", kind, in_quotes(word), did_you_mean(word, names))
            : fmt::format("{} could be: {}", in_quotes(word), fmt::join(fitting, ", ")));
}

Shell::Shell(Session& owner, Terminal& streams) : session(owner), terminal(streams) {
    terminal.complete_with([this](std::string_view before) { return completions(before); });
}

void Shell::execute(std::string_view line) {
    const std::string plain = with_spaces_alone(line);
    std::string_view rest = trimmed(plain);
    if (rest.empty() || rest.starts_with('#')) {
        return;
    }
    repeated_.clear();
    const std::string whole(rest);
    const Command& command = command_named(take_command_name(rest));
    if (command.arguments.empty() && !rest.empty()) {
        throw Error(fmt::format("{} takes no argument", command.name));
    }
    if (rest.empty() && !command.arguments.empty() && !command.arguments.starts_with('[')) {
        throw Error(fmt::format("{} takes {}", command.name, command.arguments));
    }
    command.run(*this, rest);
    repeated_ = command.repeat == Command::again               ? whole
                : command.repeat == Command::without_arguments ? std::string(command.name)
                                                               : "";
}

void Shell::execute_typed(std::string_view line) {
    execute(line.empty() ? std::string(repeated_) : std::string(line));
}

void Shell::execute_file(const std::filesystem::path& file, Encoding encoding) {
    constexpr unsigned deepest = 16;
    if (script_depth_ == deepest) {
        throw Error(fmt::format("scripts run scripts more than {} deep", deepest));
    }
    session.protect_script(file);
    const TextFile script = TextFile::read(file, encoding, max_config_bytes);
    const std::shared_ptr<unsigned> depth(&++script_depth_, [](unsigned* count) { --*count; });
    for (std::size_t number = 1;
         number <= script.line_count() && !has_quit && !Terminal::was_interrupted(); ++number) {
        const std::string_view line = script.line(number);
        try {
            if (const std::optional<std::string> doubt = script.encoding_doubt(line);
                doubt && !trimmed(with_spaces_alone(line)).starts_with('#')) {
                throw Error(*doubt);
            }
            execute(line);
        } catch (const LocatedError&) {
            throw;
        } catch (const Error& error) {
            throw LocatedError({{Severity::error, error.what(),
                                 script.excerpt(line.data() - script.text().data(), line.size())}});
        }
    }
}

std::vector<std::string> Shell::completions(std::string_view before) {
    before = trimmed(before);
    if (before.empty()) {
        return command_names(*this);
    }
    try {
        if (const Command& command = command_named(take_command_name(before));
            command.words != nullptr && before.empty()) {
            return command.words(*this);
        }
    } catch (const Error&) {
        return {};
    }
    std::vector<std::string> words{"$pc", "$step"};
    for (const Symbol& symbol : inspector().source().symbols()) {
        words.push_back(symbol.name);
    }
    for (const Register& each : inspector().registers()) {
        words.push_back("$" + each.name);
    }
    for (const MemoryShape& memory : inspector().memories()) {
        words.push_back(fmt::format("{}[", memory.name));
    }
    for (const TextFile* file : inspector().source().files()) {
        words.push_back(std::filesystem::path(file->name()).filename().native() + ":");
    }
    return words;
}

std::uint64_t Shell::count_in(std::string_view text, std::uint64_t usual) {
    const std::int64_t count = text.empty() ? 0 : Expression(text, inspector()).evaluate().number;
    if (count < 0) {
        throw Error(fmt::format("a count cannot be {}", count));
    }
    return text.empty() ? usual : count;
}

} // namespace oddcore::debug
