#include "oddcore/toolchain/verilator_output.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

namespace oddcore {
namespace {

constexpr std::size_t most_messages = 50;

/// `FILE:LINE:COLUMN: text`, or just a text.
Message located(const Design& design, Severity severity, const std::string& line) {
    for (std::size_t colon = line.find(':'); colon != std::string::npos;
         colon = line.find(':', colon + 1)) {
        std::size_t row = 0;
        std::size_t column = 0;
        int length = 0;
        if (std::sscanf(&line[colon], ":%zu:%zu: %n", &row, &column, &length) == 2 && length > 0) {
            std::string_view file = std::string_view(line).substr(0, colon);
            file.remove_prefix(file.starts_with("rtl/") ? file.find_first_not_of('/', 3) : 0);
            return design.at(severity, file, row, column, line.substr(colon + length));
        }
    }
    if (line.starts_with("Specified --top-module")) {
        return {severity, fmt::format("no file in {} has the module {}, which must be the top",
                                      design.folder.string(), design.top)};
    }
    return {severity, line};
}

bool says_nothing_new(std::string_view line) {
    return line.find("Exiting due to") != std::string::npos ||
           line.ends_with(": Cannot continue") ||
           line.find("This may be because there's no search path") != std::string::npos;
}

std::string declaration(std::string_view direction, unsigned bits, std::string_view name) {
    return fmt::format("'{} {}{}'", direction, bits > 1 ? fmt::format("[{}:0] ", bits - 1) : "",
                       name);
}

/// At the first mention of `word` from the top module's heading on, or else at that heading.
Message at_word(const Design& design, std::string_view word, std::string text) {
    for (const NamedText& file : design.files) {
        const std::size_t heading = file.text.find("module " + design.top);
        if (heading == std::string::npos) {
            continue;
        }
        const std::size_t mention = file.text.find(word, heading);
        return design.at(
            Severity::error, file,
            std::string_view(file.text).substr(mention != std::string::npos ? mention : heading),
            std::move(text));
    }
    return {Severity::error, std::move(text)};
}

} // namespace

std::vector<Message> verilator_messages(const Design& design, const std::string& log) {
    std::vector<Message> errors;
    std::vector<Message> warnings;
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);) {
        const bool is_error = line.starts_with("%Error");
        std::vector<Message>& messages = is_error ? errors : warnings;
        const std::size_t colon = line.find(": ");
        if ((is_error || line.starts_with("%Warning")) && colon != std::string::npos &&
            !says_nothing_new(line) && messages.size() < most_messages) {
            const std::size_t dash = line.find('-');
            messages.push_back(located(
                design, is_error ? Severity::error : Severity::warning,
                line.substr(colon + 2) +
                    (dash < colon ? " [" + line.substr(dash + 1, colon - dash - 1) + "]" : "")));
        }
    }
    return errors.empty() ? warnings : errors;
}

std::vector<TopPort> check_top_ports(const Design& design, const std::vector<TopPort>& found,
                                     std::span<const Port> wanted) {
    std::vector<std::string_view> others;
    std::vector<TopPort> other_inputs;
    for (const TopPort& port : found) {
        if (std::ranges::count(wanted, port.name, &Port::name) == 0) {
            others.push_back(port.name);
            if (port.direction == "input") {
                other_inputs.push_back(port);
            }
        }
    }
    std::vector<Message> errors;
    for (const Port& port : wanted) {
        const std::string_view direction = port.is_input() ? "input" : "output";
        const std::string needed = declaration(direction, port.bits, port.name);
        const auto has = std::ranges::find(found, port.name, &TopPort::name);
        if (has == found.end()) {
            errors.push_back(at_word(design, design.top,
                                     fmt::format("{} lacks the port {}{}", design.top, needed,
                                                 did_you_mean(port.name, others))));
        } else if (has->direction != direction || has->bits != port.bits) {
            const std::string actual = has->bits == 0
                                           ? has->name + " as something other than a vector of bits"
                                           : declaration(has->direction, has->bits, port.name);
            errors.push_back(at_word(
                design, port.name,
                fmt::format("{} has the port {}, which must be {}", design.top, actual, needed)));
        }
    }
    if (errors.size() > wanted.size() / 2) {
        throw LocatedError({at_word(
            design, design.top,
            fmt::format("{} lacks most of the ports that oddcore looks for; for a core with ports "
                        "of its own, 'oddcore rtl init' writes a project file that binds them",
                        design.top))});
    }
    if (!errors.empty()) {
        throw LocatedError(std::move(errors));
    }
    return other_inputs;
}

} // namespace oddcore
