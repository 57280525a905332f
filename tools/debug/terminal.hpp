#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore::debug {

/// The debugger's standard streams and Ctrl-C. On a terminal, lines have editing, history and
/// completion. There can be one at a time.
class Terminal {
public:
    /// The words that may follow `before` on a line.
    using Completer = std::function<std::vector<std::string>(std::string_view before)>;

    explicit Terminal(bool may_ask);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal();

    bool is_interactive() const { return is_interactive_; }
    void complete_with(Completer completer);

    /// Empty at the end of the input. Ctrl-C drops the line and asks again.
    std::optional<std::string> read_command();
    /// A line for the program. Empty at the end of the input, or after Ctrl-C.
    std::optional<std::string> read_input();

    /// A line of the debugger's own, on standard output.
    void say(std::string_view line);
    /// The program's console output, as it is.
    void pass_on(std::string_view output);
    /// Ends a line that the program has begun.
    void end_line();

    static bool was_interrupted();
    static void forget_interrupt();

private:
    struct Editor;

    std::optional<std::string> read_line(const char* prompt);

    bool is_interactive_;
    bool line_is_open_ = false;
    std::unique_ptr<Editor> editor_;
};

} // namespace oddcore::debug
