#include "oddcore/tools/debug/shell.hpp"

#include <fmt/format.h>

namespace oddcore::debug {
namespace {

void assign_value(Shell& shell, std::string_view text) {
    if (text.starts_with("var ") || text.starts_with("variable ")) {
        take_word(text);
    }
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw Error("set takes TARGET = EXPR");
    }
    const Expression target(trimmed(text.substr(0, equals)), shell.inspector());
    target.assign(Expression(text.substr(equals + 1), shell.inspector()).evaluate().number);
}

std::vector<std::string> control_names(Shell& shell) {
    std::vector<std::string> names;
    for (const Control& control : shell.inspector().support().controls) {
        names.emplace_back(control.name);
    }
    return names;
}

void operate_control(Shell& shell, std::string_view text) {
    const std::vector<Control>& controls = shell.inspector().support().controls;
    if (controls.empty()) {
        throw Error(fmt::format("{} has no keys or switches", shell.inspector().machine().name));
    }
    if (text.empty()) {
        for (const Control& control : controls) {
            shell.terminal.say(fmt::format("{:<10} {}", control.name, control.help));
        }
        return;
    }
    const std::vector<std::string> names = control_names(shell);
    const Control& control =
        controls[choose(take_word(text), {names.begin(), names.end()}, "control")];
    const std::uint64_t value = control.parse != nullptr
                                    ? control.parse(text)
                                    : Expression(text, shell.inspector()).evaluate().number;
    shell.inspector().operate(control, value);
}

InputLog& open_input(Shell& shell) {
    InputLog& input = shell.session.launch().input;
    if (input.ended) {
        throw Error("the input has ended; without --input, 'start' opens it again");
    }
    return input;
}

void dump_memory(Shell& shell, std::string_view text) {
    const std::size_t memory = cli::memory_named(take_word(text), shell.inspector().memories());
    if (text.empty()) {
        throw Error("dump takes MEMORY FILE");
    }
    const MemoryShape& shape = shell.inspector().memories()[memory];
    Bytes bytes(shape.words * shape.word_bytes());
    shell.debugger().timeline.engine().read_memory(memory, 0, bytes);
    shell.session.save_file(text, as_text(bytes));
}

void reload_program(Shell& shell, std::string_view /*arguments*/) {
    for (const std::string& loss : shell.session.reload()) {
        shell.terminal.say(loss);
    }
    shell.next_examined.reset();
    shell.arrive({});
}

constexpr std::array changing{
    Command{"set", "", "TARGET = EXPR", "Change a $register, a memory[cell] or a *label",
            assign_value},
    Command{"input", "", "[TEXT]", "Add a line to the console input",
            [](Shell& shell, std::string_view text) {
                open_input(shell).bytes.append(text).append("\n");
            }},
    Command{"end-input", "", "", "End the console input",
            [](Shell& shell, std::string_view) { open_input(shell).ended = true; }},
    Command{"control", "", "[NAME [VALUE]]", "Set keys or switches, or list them", operate_control,
            Command::nothing, control_names},
    Command{"save", "", "FILE", "Write a snapshot of the model, for --load-state",
            [](Shell& shell, std::string_view file) { shell.session.save_snapshot(file); }},
    Command{"dump", "", "MEMORY FILE", "Write a memory's bytes", dump_memory},
    Command{"reload", "", "", "Read the program again, and go to its start", reload_program},
};

} // namespace

std::span<const Command> changing_commands() {
    return changing;
}

} // namespace oddcore::debug
