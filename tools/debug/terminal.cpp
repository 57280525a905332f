#include "oddcore/tools/debug/terminal.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/support/message.hpp"

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <iostream>

#include <histedit.h>
#include <unistd.h>

namespace oddcore::debug {
namespace {

/// Empty if there is no home to keep it in.
std::filesystem::path history_file() {
    const char* state = std::getenv("XDG_STATE_HOME");
    const char* home = std::getenv("HOME");
    if (state != nullptr && *state != '\0') {
        return std::filesystem::path(state) / "oddcore/history";
    }
    return home != nullptr && *home != '\0'
               ? std::filesystem::path(home) / ".local/state/oddcore/history"
               : "";
}

} // namespace

struct Terminal::Editor {
    Editor() {
        constexpr int lines_kept = 1000;
        history(past, &event, H_SETSIZE, lines_kept);
        history(past, &event, H_SETUNIQUE, 1);
        history(past, &event, H_LOAD, history_file().c_str());
        el_set(line, EL_CLIENTDATA, this);
        el_set(line, EL_EDITOR, "emacs");
        el_set(line, EL_SIGNAL, 1);
        el_set(line, EL_HIST, history, past);
        el_set(
            line, EL_PROMPT, +[](EditLine* from) { return of(from).prompt; });
        el_set(
            line, EL_ADDFN, "complete", "Complete a word",
            +[](EditLine* from, int) { return of(from).complete(); });
        el_set(line, EL_BIND, "^I", "complete", nullptr);
        el_set(line, EL_BIND, "^R", "em-inc-search-prev", nullptr);
        el_set(line, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
        el_set(line, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
        el_source(line, nullptr);
    }
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;
    ~Editor() {
        // History is a convenience, so a home that cannot be written is no error.
        std::error_code ignored;
        std::filesystem::create_directories(history_file().parent_path(), ignored);
        history(past, &event, H_SAVE, history_file().c_str());
        el_end(line);
        history_end(past);
    }

    static Editor& of(EditLine* from) {
        void* editor = nullptr;
        el_get(from, EL_CLIENTDATA, &editor);
        return *static_cast<Editor*>(editor);
    }

    unsigned char complete() const {
        const LineInfo* info = el_line(line);
        const std::string_view typed(info->buffer, info->cursor);
        const std::string_view word = typed.substr(typed.find_last_of(" ([*+-=<>!&|/,") + 1);
        // Commands have dashes.
        const std::string_view start = typed.find(' ') == std::string_view::npos ? typed : word;
        std::vector<std::string> words = completer(typed.substr(0, typed.size() - start.size()));
        std::erase_if(words, [&](const std::string& each) { return !each.starts_with(start); });
        if (words.empty()) {
            return CC_ERROR;
        }
        std::ranges::sort(words);
        const std::string common(words.front().begin(),
                                 std::ranges::mismatch(words.front(), words.back()).in1);
        if (common.size() == start.size() && common != words.back()) {
            list(words);
            return CC_REDISPLAY;
        }
        const bool is_whole =
            common == words.back() && !common.ends_with('[') && !common.ends_with(':');
        el_insertstr(line, (common.substr(start.size()) + (is_whole ? " " : "")).c_str());
        return CC_REFRESH;
    }

    static void list(const std::vector<std::string>& words) {
        constexpr std::size_t most = 100;
        std::string text = "\n";
        for (std::size_t i = 0; i < std::min(words.size(), most); ++i) {
            text += printable(words[i]) + "  ";
        }
        write_standard_error(text + (words.size() > most ? "...\n" : "\n"));
    }

    const char* locale = std::setlocale(LC_CTYPE, "");
    EditLine* line = el_init("oddcore", stdin, stdout, stderr);
    History* past = history_init();
    HistEvent event{};
    const char* prompt = "";
    Completer completer;
};

Terminal::Terminal(bool may_ask)
    : is_interactive_(may_ask && isatty(STDIN_FILENO) != 0),
      editor_(is_interactive_ && isatty(STDOUT_FILENO) != 0 ? std::make_unique<Editor>()
                                                            : nullptr) {
    note_interrupts(true);
}

Terminal::~Terminal() = default;

void Terminal::complete_with(Completer completer) {
    if (editor_) {
        editor_->completer = std::move(completer);
    }
}

bool Terminal::was_interrupted() {
    return oddcore::was_interrupted();
}

void Terminal::forget_interrupt() {
    oddcore::forget_interrupt();
}

std::optional<std::string> Terminal::read_line(const char* prompt) {
    std::optional<std::string> text;
    if (is_interactive_) {
        end_line();
    }
    if (editor_) {
        editor_->prompt = prompt;
        int length = 0;
        if (const char* typed = el_gets(editor_->line, &length); typed != nullptr && length > 0) {
            text = typed;
            text->erase(text->find_last_not_of("\r\n") + 1);
        }
    } else {
        write_standard_error(is_interactive_ ? prompt : "");
        std::clearerr(stdin);
        std::cin.clear();
        if (!std::getline(std::cin, text.emplace())) {
            text.reset();
        }
    }
    if (!text && is_interactive_) {
        write_standard_error("\n");
    }
    return text;
}

std::optional<std::string> Terminal::read_command() {
    for (;;) {
        forget_interrupt();
        std::optional<std::string> text = read_line("(oddcore) ");
        if (text && editor_ && !text->empty()) {
            history(editor_->past, &editor_->event, H_ENTER, text->c_str());
        }
        if (text || !is_interactive_ || !was_interrupted() || was_told_to_end()) {
            return text;
        }
    }
}

std::optional<std::string> Terminal::read_input() {
    return read_line("input> ");
}

void Terminal::say(std::string_view line) {
    end_line();
    write_standard_output(printable(line) + "\n");
}

void Terminal::pass_on(std::string_view output) {
    write_standard_output(output);
    line_is_open_ = output.empty() ? line_is_open_ : !output.ends_with('\n');
}

void Terminal::end_line() {
    pass_on(line_is_open_ ? "\n" : "");
}

} // namespace oddcore::debug
