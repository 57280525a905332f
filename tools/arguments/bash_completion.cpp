#include "oddcore/machines/registry.hpp"
#include "oddcore/run/machine.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/arguments/manual.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace oddcore::cli {
namespace {

constexpr std::string_view completion_head =
    R"(# Completion of oddcore for bash, as `oddcore manual bash` writes it.

# What may follow a command and an option, or stand at a position among a command's arguments.
# That is a type such as FILE, or a colon and the choices. "COMMAND -" lists the options.
declare -gA _oddcore_expects=(
)";

constexpr std::string_view completion_tail = R"script()

_oddcore() {
    local command=oddcore position=0 awaited='' latest='' word i
    local current=${COMP_WORDS[COMP_CWORD]}
    for ((i = 1; i <= COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        # Bash makes words of the signs in --option=VALUE and KEY=VALUE.
        if [[ $word == [=:] ]]; then
            awaited=${awaited:-${latest#*=}}
        elif ((i == COMP_CWORD)); then
            break
        elif [[ $awaited ]]; then
            awaited=''
        elif [[ $word == -* ]]; then
            awaited=${_oddcore_expects["$command $word"]-}
            latest=$awaited
        elif [[ ${_oddcore_expects["$command $word -"]-} ]]; then
            command+=" $word"
        else
            position=$((position + 1))
        fi
    done

    [[ $current == [=:] ]] && current=''
    if [[ -z $awaited && $current != -* ]]; then
        awaited=${_oddcore_expects["$command $position"]-${_oddcore_expects["$command ..."]-}}
    fi
    COMPREPLY=()
    case ${awaited:=${_oddcore_expects["$command -"]}} in
    :*) mapfile -t COMPREPLY < <(compgen -W "${awaited#:}" -- "$current") ;;
    KEY=*)
        compopt -o nospace 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -S = -W "${_oddcore_expects[KEY]}" -- "$current")
        ;;
    FILE | PATH | DIR)
        compopt -o filenames 2>/dev/null
        [[ $awaited == DIR ]] && word=directory || word='file'
        mapfile -t COMPREPLY < <(compgen -A "$word" -- "$current")
        ;;
    esac
}
complete -F _oddcore oddcore
)script";

std::string table_row(const std::string& key, const std::string& value) {
    return fmt::format("    [{}]={}\n", shell_word(key), shell_word(value));
}

std::string choice_list(const std::vector<std::string>& choices) {
    return fmt::format(":{}", fmt::join(choices, " "));
}

std::string expected_for(const Parameter& parameter) {
    if (!parameter.choices.empty()) {
        return choice_list(parameter.choices);
    }
    // A positional argument is named for its role, such as PROGRAM.
    return parameter.names.empty() && parameter.value != "DIR" ? "FILE" : parameter.value;
}

std::string table_rows(const CommandSummary& command) {
    std::string rows;
    if (!command.subcommands.empty()) {
        rows += table_row(command.path + " 0", choice_list(command.subcommands));
    }
    for (std::size_t i = 0; i < command.positionals.size(); ++i) {
        const Parameter& positional = command.positionals[i];
        rows += table_row(command.path + " " + (positional.repeatable ? "..." : std::to_string(i)),
                          expected_for(positional));
    }
    std::vector<std::string> names;
    for (const Parameter& option : command.options) {
        for (const std::string& name : option.names) {
            names.push_back(name);
            if (!option.value.empty()) {
                rows += table_row(command.path + " " + name, expected_for(option));
            }
        }
    }
    return rows + table_row(command.path + " -", choice_list(names));
}

std::string setting_keys() {
    std::set<std::string> keys;
    for (const Machine& machine : machines()) {
        const Config config = machine.default_config();
        for (const Setting& setting : config.settings()) {
            keys.emplace(setting.key);
        }
    }
    return fmt::format("{}", fmt::join(keys, " "));
}

} // namespace

std::string bash_completion(const std::vector<CommandSummary>& commands) {
    std::string table = table_row("KEY", setting_keys());
    for (const CommandSummary& command : commands) {
        table += table_rows(command);
    }
    return fmt::format("{}{}{}", completion_head, table, completion_tail);
}

} // namespace oddcore::cli
