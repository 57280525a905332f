#include "oddcore/tools/debug/shell.hpp"
#include "oddcore/tools/debug/wording.hpp"

#include <fmt/format.h>

namespace oddcore::debug {
namespace {

constexpr std::size_t lines_listed = 10;

bool is_in_code(Shell& shell, std::uint64_t address) {
    return address < shell.inspector().memories().front().words;
}

std::uint64_t first_address_of(Shell& shell, std::string_view place) {
    return locate(place, shell.inspector(), shell.usual_file()).front();
}

} // namespace

const TextFile* Shell::usual_file() {
    return next_listed ? next_listed.file
                       : inspector().source().line_at(inspector().counter()).file;
}

std::string Shell::instruction_line(std::uint64_t address) {
    return fmt::format("{} {}:  {}", address == inspector().counter() ? "=>" : "  ",
                       inspector().show_address(0, address),
                       is_in_code(*this, address) ? inspector().disassemble(address).text
                                                  : "(outside the memory)");
}

void Shell::show_place() {
    next_listed = {};
    next_disassembled.reset();
    const std::uint64_t address = inspector().counter();
    if (const SourceLine line = inspector().source().line_at(address)) {
        terminal.say(fmt::format("{}: {}", line.name(), trimmed(text_of(line))));
    }
    terminal.say(fmt::format("{}   (step {})", instruction_line(address), inspector().step()));
}

void list_source(Shell& shell, std::string_view place) {
    const SourceIndex& source = shell.inspector().source();
    const SourceLine current = source.line_at(shell.inspector().counter());
    SourceLine line = shell.next_listed;
    if (!place.empty() || !line) {
        line = place.empty() ? current
                             : line_named(place, source, shell.usual_file()).value_or(SourceLine());
        line = line || place.empty() ? line : source.line_at(first_address_of(shell, place));
        if (!line) {
            throw Error("there is no source for that place; 'disassemble' shows its code");
        }
        line.number = std::max(line.number, lines_listed / 2) - lines_listed / 2 + 1;
    }
    if (line.number > line.file->line_count()) {
        throw Error(fmt::format("{} ends at line {}", line.file->name(), line.file->line_count()));
    }
    for (std::size_t i = 0; i < lines_listed && line.number <= line.file->line_count();
         ++i, ++line.number) {
        shell.terminal.say(
            fmt::format("{} {:<5} {}", line == current ? "=>" : "  ", line.number, text_of(line)));
    }
    shell.next_listed = line;
}

void disassemble_code(Shell& shell, std::string_view arguments) {
    const std::size_t comma = std::min(arguments.find(','), arguments.size());
    const std::string_view place = trimmed(arguments.substr(0, comma));
    std::uint64_t address = place.empty()
                                ? shell.next_disassembled.value_or(shell.inspector().counter())
                                : first_address_of(shell, place);
    std::uint64_t count =
        shell.count_in(arguments.substr(std::min(comma + 1, arguments.size())), lines_listed);
    shell.inspector().read({0, address});
    for (SourceLine last; count > 0 && is_in_code(shell, address) && !Terminal::was_interrupted();
         --count) {
        const SourceLine line = shell.inspector().source().line_at(address);
        if (line != std::exchange(last, line) && line) {
            shell.terminal.say(fmt::format("{}: {}", line.name(), trimmed(text_of(line))));
        }
        shell.terminal.say(shell.instruction_line(address));
        address += shell.inspector().disassemble(address).words;
    }
    shell.next_disassembled = address;
}

void show_backtrace(Shell& shell, std::string_view count) {
    std::vector<std::uint64_t> addresses = shell.inspector().callers();
    addresses.insert(addresses.begin(), shell.inspector().counter());
    const std::uint64_t shown =
        std::min<std::uint64_t>(addresses.size(), shell.count_in(count, 50));
    for (std::size_t i = 0; i < shown; ++i) {
        const SourceLine line = shell.inspector().source().line_at(addresses[i]);
        shell.terminal.say(fmt::format("#{:<2} {}{}", i,
                                       shell.inspector().show_address(0, addresses[i]),
                                       line ? " at " + line.name() : ""));
    }
    if (shown < addresses.size()) {
        shell.terminal.say(fmt::format("and {} more", addresses.size() - shown));
    }
}

} // namespace oddcore::debug
