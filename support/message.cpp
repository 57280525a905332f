#include "oddcore/support/message.hpp"

#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include <unistd.h>

namespace oddcore {
namespace {

struct Look {
    std::string_view label;
    std::string_view escape;
};

constexpr std::array<Look, 3> severity_looks{
    {{"error", "1;31"}, {"warning", "1;35"}, {"note", "1;36"}}};

std::string paint(std::string_view text, std::string_view escape, Colour colour) {
    return colour == Colour::on ? fmt::format("\x1b[{}m{}\x1b[0m", escape, text)
                                : std::string(text);
}

/// Tabs become spaces, so that the caret lines up whatever the terminal's tab stops are.
std::string shown(std::string_view text) {
    std::string result;
    for (const char c : printable(text)) {
        result.append(c == '\t' ? 4 : 1, c == '\t' ? ' ' : c);
    }
    return result;
}

std::string render_line(const Excerpt& where, Colour colour) {
    const std::string before = shown(where.before);
    const std::string marked = shown(where.marked);
    const std::string number = fmt::format("{:>5}", where.line);
    const std::string caret =
        "^" + std::string(std::max<std::size_t>(utf8::length(marked), 1) - 1, '~');
    return fmt::format("{} | {}{}{}\n{:{}} | {}{}\n", number, before, marked, shown(where.after),
                       "", number.size(), std::string(utf8::length(before), ' '),
                       paint(caret, "1;32", colour));
}

} // namespace

std::string render(const Message& message, Colour colour) {
    const Look& look = severity_looks.at(static_cast<std::size_t>(message.severity));
    std::string text =
        fmt::format("{} {}\n", paint(fmt::format("{}:", look.label), look.escape, colour),
                    printable(message.text));
    if (!message.where) {
        return text;
    }
    const Excerpt& where = *message.where;
    const std::string place =
        fmt::format("{}:{}:{}:", printable(where.file), where.line, where.column);
    return paint(place, "1", colour) + " " + text + render_line(where, colour);
}

std::string render(const std::vector<Message>& messages, Colour colour) {
    std::string text;
    for (const Message& message : messages) {
        text += render(message, colour);
    }
    return text;
}

Colour standard_error_colour() {
    const char* no_colour = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    const bool refused = (no_colour != nullptr && *no_colour != '\0') ||
                         (terminal != nullptr && std::string_view(terminal) == "dumb");
    return !refused && isatty(STDERR_FILENO) != 0 ? Colour::on : Colour::off;
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const utf8::Character next = utf8::first(text);
        const bool control =
            (next.code < 0x20 && next.code != '\t') || (next.code >= 0x7F && next.code < 0xA0);
        result += control || !next.valid ? "\uFFFD" : text.substr(0, next.bytes);
        text.remove_prefix(next.bytes);
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    const std::string_view head = utf8::head(text, 60);
    return fmt::format("'{}{}'", head, head.size() < text.size() ? "..." : "");
}

} // namespace oddcore
