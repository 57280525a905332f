#include "oddcore/assemblers/custasm/settings.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore::custasm {
namespace {

constexpr std::array<std::pair<std::string_view, bool Format::*>, 4> switches{{
    {"BITADDRESS", &Format::bit_addresses},
    {"DATACHUNK_PADDING", &Format::pads_chunks},
    {"INSTRUCTION_PADDING", &Format::pads_instructions},
    {"LITTLE_ENDIAN", &Format::little_endian},
}};

/// A source may come from anyone, so it writes only within the output folder.
std::string read_output_name(Line& line, std::string_view setting) {
    const Token& token = line.take_string("a file name in double quotes");
    std::string name(unquoted(token));
    std::ranges::replace(name, '\\', '/');
    const std::filesystem::path path(name);
    const bool has_drive = name.size() >= 2 && name[1] == ':';
    if (path.is_absolute() || has_drive || std::ranges::find(path, "..") != path.end()) {
        throw StatementError(token.span, fmt::format("{} must stay inside the output folder, so it "
                                                     "cannot be absolute or hold '..'",
                                                     setting));
    }
    if (!path.has_filename() || path.filename() == "." || printable(name) != name) {
        throw StatementError(token.span, fmt::format("{} must name a file", setting));
    }
    return name;
}

} // namespace

void Settings::add_library(Line& line) {
    const Token& token = line.take_string("a folder's name in double quotes");
    try {
        files_.add_library(unquoted(token), assembly_.sources.file_of(token.span));
    } catch (const Error& error) {
        throw StatementError(token.span, error.what());
    }
    if (files_.library_count() > limits::libraries) {
        refuse_more_than(limits::libraries, "LIBRARY folders");
    }
}

void Settings::set(Line& line) {
    if (line.peek().kind != Token::Kind::word) {
        line.expected("a setting's name");
    }
    const Token& token = line.take();
    const std::string name = to_upper(token.text());
    const auto* const found =
        std::ranges::find_if(switches, [&](const auto& entry) { return entry.first == name; });
    if (found != switches.end()) {
        format_.*found->second = evaluator_.read_count(line, name, 0, 1) != 0;
    } else if (name == "ATOMIC_SIZE") {
        format_.atomic_size = evaluator_.read_count(line, name, 1, limits::width);
    } else if (name == "OUTPUT") {
        assembly_.output = read_output_name(line, name);
    } else if (name == "LOGFILE") {
        assembly_.log_file = read_output_name(line, name);
    } else if (name == "LIBRARY") {
        add_library(line);
    } else {
        std::vector<std::string_view> all{"ATOMIC_SIZE", "LIBRARY", "LOGFILE", "OUTPUT"};
        for (const auto& entry : switches) {
            all.push_back(entry.first);
        }
        std::ranges::sort(all);
        throw StatementError(token.span,
                             fmt::format("unknown setting {}; there are {}",
                                         in_quotes(token.text()), fmt::join(all, ", ")));
    }
    line.expect_end();
}

} // namespace oddcore::custasm
