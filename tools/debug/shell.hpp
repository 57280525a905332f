#pragma once

#include "oddcore/tools/debug/session.hpp"
#include "oddcore/tools/debug/terminal.hpp"

namespace oddcore::debug {

class Shell;

/// One of the debugger's commands.
struct Command {
    std::string_view name;
    std::string_view alias;
    std::string_view arguments; ///< As the help shows them. Empty if it takes none.
    std::string_view help;
    void (*run)(Shell& shell, std::string_view arguments);

    /// What an empty line does after it.
    enum Repeat { nothing, again, without_arguments } repeat = nothing;
    /// Its first argument's possible values. Without it they are labels, registers and memories.
    std::vector<std::string> (*words)(Shell& shell) = nullptr;
};

// Each has a file of its own.
std::span<const Command> moving_commands();
std::span<const Command> stopping_commands();
std::span<const Command> showing_commands();
std::span<const Command> changing_commands();

void list_source(Shell& shell, std::string_view place);
void disassemble_code(Shell& shell, std::string_view arguments);
void show_backtrace(Shell& shell, std::string_view count);
void show_breakpoints(Shell& shell);

/// Runs the debugger's commands, and keeps what they share.
class Shell {
public:
    Shell(Session& owner, Terminal& streams);

    /// Throws Error for a command that is wrong or fails.
    void execute(std::string_view line);
    /// The same, and an empty line repeats the last command.
    void execute_typed(std::string_view line);
    /// It ends at the first command that fails, with a LocatedError.
    void execute_file(const std::filesystem::path& file, Encoding encoding);
    std::vector<std::string> completions(std::string_view before);

    Debugger& debugger() { return session.debugger(); }
    Inspector& inspector() { return debugger().inspector; }
    std::uint64_t count_in(std::string_view text, std::uint64_t usual);
    /// The one that a bare line number is of: the last listed, or the current one. It may be null.
    const TextFile* usual_file();

    /// Moves, passes on the program's output, asks for its input, and says where that ended.
    void move(const Motion& motion, std::optional<unsigned> unspoken_breakpoint = std::nullopt);
    /// Says why the machine is where it is, and shows that place.
    void arrive(const Arrival& arrival);
    void show_place();
    void show_display(const std::pair<unsigned, std::string>& display);
    /// As `0x7e <loop+4>:  XOR A, S`.
    std::string instruction_line(std::uint64_t address);

    Session& session;
    Terminal& terminal;
    bool has_quit = false;

    std::vector<std::pair<unsigned, std::string>> displays;
    unsigned last_display = 0;
    /// Where a bare `list`, `x` or `disassemble` goes on.
    SourceLine next_listed;
    std::optional<Words> next_examined;
    char examined_format = 'w';
    std::optional<std::uint64_t> next_disassembled;

private:
    void pass_on_output();

    std::uint64_t output_passed_on_ = 0;
    std::string repeated_;
    unsigned script_depth_ = 0;
};

/// Without the spaces around it.
std::string_view trimmed(std::string_view text);
/// Takes the first word off the text.
std::string_view take_word(std::string_view& text);
/// The one that `word` is or starts. Throws Error, which calls them `kind`, if there is not one.
std::size_t choose(std::string_view word, const std::vector<std::string_view>& names,
                   std::string_view kind);

} // namespace oddcore::debug
