#include "oddcore/support/words.hpp"
#include "oddcore/tools/debug/shell.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::debug {
namespace {

/// What follows the slash in `x/8d` or `print/x`.
struct Format {
    std::optional<std::uint64_t> count;
    char letter = 0;

    static Format take(std::string_view& text, std::string_view letters) {
        if (!text.starts_with('/')) {
            return {};
        }
        const std::string_view word = take_word(text).substr(1);
        const std::size_t digits = std::min(word.find_first_not_of("0123456789"), word.size());
        const Format format{parse_digits(word.substr(0, digits), 10),
                            digits < word.size() ? word[digits] : '\0'};
        if (word.size() > digits + 1 || (digits > 0 && !format.count) ||
            (format.letter != 0 && letters.find(format.letter) == std::string_view::npos)) {
            throw Error(fmt::format("{} is no format; the letters are {}", in_quotes(word),
                                    fmt::join(letters, " ")));
        }
        return format;
    }
};

constexpr std::string_view number_formats = "duxotc";

/// Of a number of `bits` bits.
std::string formatted(std::int64_t number, unsigned bits, char letter) {
    const unsigned spare = 64 - bits;
    const std::uint64_t pattern = static_cast<std::uint64_t>(number) << spare;
    switch (letter) {
    case 'd': return std::to_string(static_cast<std::int64_t>(pattern) >> spare);
    case 'u': return std::to_string(pattern >> spare);
    case 'x': return fmt::format("0x{:x}", pattern >> spare);
    case 'o': return fmt::format("0c{:o}", pattern >> spare);
    case 't': return fmt::format("0b{:b}", pattern >> spare);
    default:
        return number >= ' ' && number <= '~' ? fmt::format("'{}'", static_cast<char>(number))
                                              : std::to_string(number);
    }
}

std::string value_line(Shell& shell, std::string_view text) {
    const char letter = Format::take(text, number_formats).letter;
    const Expression expression(text, shell.inspector());
    // Some registers are text or fractions, which no formula can use.
    for (const Register& each : shell.inspector().registers()) {
        if (letter == 0 && text.starts_with('$') &&
            equal_ignoring_case(text.substr(1), each.name)) {
            return fmt::format("{} = {}", text, each.text);
        }
    }
    const auto [number, memory] = expression.evaluate();
    const unsigned bits = number < 0 && number >= INT32_MIN ? 32 : 64;
    return fmt::format("{} = {}", text,
                       letter != 0 ? formatted(number, bits, letter)
                       : memory    ? shell.inspector().show_address(*memory, number)
                                   : shell.inspector().show_value(number));
}

std::string string_at(Inspector& inspector, Words& place) {
    constexpr std::size_t longest = 200;
    std::string text;
    for (const std::uint64_t size = inspector.memories()[place.memory].words;
         text.size() < longest && place.address < size;) {
        const std::uint64_t code = inspector.read({place.memory, place.address++}).front();
        if (code == 0) {
            break;
        }
        text += code == '\n' ? "\\n" : std::string(1, static_cast<char>(code));
    }
    return '"' + text + '"';
}

/// Shows one item, and moves `place` past it.
std::string item_at(Inspector& inspector, Words& place, char letter) {
    if (letter == 's') {
        return string_at(inspector, place);
    }
    const bool is_one_word = letter == 'w' || letter == 'c';
    const Words words = is_one_word ? Words{place.memory, place.address}
                                    : inspector.value_at(place.memory, place.address);
    const auto bits =
        static_cast<unsigned>(words.count) * inspector.memories()[place.memory].word_bits;
    const auto number = is_one_word ? static_cast<std::int64_t>(inspector.read(words).front())
                                    : inspector.read_value(place.memory, place.address);
    place.address += words.count;
    return letter == 'w' ? inspector.show_digits(number, bits) : formatted(number, bits, letter);
}

void examine_memory(Shell& shell, std::string_view text) {
    Inspector& inspector = shell.inspector();
    const Format format = Format::take(text, "wduxotcsi");
    if (text.empty() && !shell.next_examined) {
        throw Error("x takes an address, such as a label or memory[cell]");
    }
    if (format.letter == 'i') {
        disassemble_code(
            shell, fmt::format("{}{},{}", text.empty() ? "" : "*", text, format.count.value_or(1)));
        return;
    }
    Words place = text.empty() ? *shell.next_examined : Expression(text, inspector).place();
    const char letter = format.letter != 0 ? format.letter
                        : text.empty()     ? shell.examined_format
                                           : 'w';
    const std::uint64_t count = format.count.value_or(text.empty() ? place.count : 1);
    const MemoryShape& memory = inspector.memories()[place.memory];
    const std::uint64_t in_row = letter == 's'          ? 1
                                 : memory.word_bits > 8 ? 4
                                 : letter == 'w'        ? 16
                                                        : 8;
    inspector.read({place.memory, place.address});
    for (std::uint64_t done = 0;
         done < count && place.address < memory.words && !Terminal::was_interrupted();) {
        std::string row = fmt::format("{} {}: ", memory.name,
                                      inspector.show_address(place.memory, place.address));
        do {
            row += " " + item_at(inspector, place, letter);
        } while (++done < count && done % in_row != 0 && place.address < memory.words);
        shell.terminal.say(row);
    }
    shell.next_examined = {place.memory, place.address, count};
    shell.examined_format = letter;
}

void add_display(Shell& shell, std::string_view text) {
    if (!text.empty()) {
        std::string_view formula = text;
        Format::take(formula, number_formats);
        const Expression checked(formula, shell.inspector());
        shell.show_display(shell.displays.emplace_back(++shell.last_display, text));
        return;
    }
    for (const auto& display : shell.displays) {
        shell.show_display(display);
    }
}

void remove_display(Shell& shell, std::string_view text) {
    const auto removed = std::erase_if(shell.displays, [&](const auto& display) {
        return text.empty() || parse_digits(text, 10) == display.first;
    });
    if (removed == 0 && !text.empty()) {
        throw Error("there is no display " + in_quotes(text));
    }
}

void show_registers(Shell& shell) {
    for (const Register& each : shell.inspector().registers()) {
        shell.terminal.say(fmt::format("{:<14} {}", each.name, each.text));
    }
}

void show_memories(Shell& shell) {
    for (const MemoryShape& memory : shell.inspector().memories()) {
        shell.terminal.say(fmt::format("{:<10} {} of {} bits", memory.name,
                                       counted(memory.words, "word"), memory.word_bits));
    }
}

void show_labels(Shell& shell) {
    for (const Symbol& symbol : shell.inspector().source().symbols()) {
        shell.terminal.say(fmt::format("{:<24} {}[{}]", symbol.name,
                                       shell.inspector().memories()[symbol.memory].name,
                                       shell.inspector().show(symbol.address)));
    }
}

void show_history(Shell& shell, std::string_view count) {
    const std::vector<Bytes> records = shell.debugger().recent_records();
    for (std::size_t back = std::min<std::uint64_t>(records.size(), shell.count_in(count, 10));
         back > 0; --back) {
        std::string line = fmt::format("{:<9} ", shell.inspector().step() - back + 1);
        shell.inspector().machine().record.trace(records[records.size() - back], line);
        shell.terminal.say(line);
    }
}

struct Topic {
    std::string_view name;
    void (*show)(Shell& shell);
};

constexpr std::array topics{Topic{"registers", show_registers},
                            Topic{"breakpoints", show_breakpoints},
                            Topic{"watchpoints", show_breakpoints},
                            Topic{"memories", show_memories}, Topic{"labels", show_labels}};

std::vector<std::string> topic_names(Shell& /*shell*/) {
    std::vector<std::string> names;
    std::ranges::transform(topics, std::back_inserter(names),
                           [](const Topic& topic) { return std::string(topic.name); });
    return names;
}

void show_topic(Shell& shell, std::string_view name) {
    const std::vector<std::string> names = topic_names(shell);
    topics.at(choose(name, {names.begin(), names.end()}, "topic")).show(shell);
}

constexpr std::array showing{
    Command{
        "print", "p", "[/duxotc] EXPR", "Show a value",
        [](Shell& shell, std::string_view text) { shell.terminal.say(value_line(shell, text)); }},
    Command{"display", "disp", "[/duxotc] [EXPR]", "Show a value at every stop", add_display},
    Command{"undisplay", "", "[N]", "No longer show that one, or any", remove_display},
    Command{"x", "", "[/COUNT wduxotcsi] [EXPR]", "Show memory from that address on",
            examine_memory, Command::without_arguments},
    Command{"info", "i", "[TOPIC]", "Show the registers, breakpoints, memories or labels",
            show_topic, Command::nothing, topic_names},
    Command{"list", "l", "[PLACE]", "Show the source", list_source, Command::without_arguments},
    Command{"disassemble", "disas", "[PLACE][,N]", "Show instructions with their source",
            disassemble_code, Command::without_arguments},
    Command{"backtrace", "bt", "[N]", "Show the calls under way (KM, ODRA)", show_backtrace},
    Command{"frame", "f", "", "Show the current place",
            [](Shell& shell, std::string_view) { shell.show_place(); }},
    Command{"trace", "", "[N]", "Show what the last steps did, up to 32", show_history},
    Command{"echo", "", "[TEXT]", "Show the text",
            [](Shell& shell, std::string_view text) { shell.terminal.say(text); }},
};

} // namespace

std::span<const Command> showing_commands() {
    return showing;
}

void Shell::show_display(const std::pair<unsigned, std::string>& display) {
    std::string line;
    try {
        line = value_line(*this, display.second);
    } catch (const Error& error) {
        line = fmt::format("{}: {}", display.second, error.what());
    }
    terminal.say(fmt::format("{}: {}", display.first, line));
}

} // namespace oddcore::debug
