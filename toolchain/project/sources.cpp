#include "oddcore/toolchain/project/sources.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/file_list.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

namespace oddcore {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_folder_entries = 20'000;

bool has_extension(const fs::path& file, std::initializer_list<std::string_view> extensions) {
    return std::ranges::any_of(extensions, [&](std::string_view extension) {
        return equal_ignoring_case(extension, file.extension().native());
    });
}

std::pair<std::string, std::string> name_and_value(std::string_view assignment, const char* what) {
    const std::size_t equals = std::min(assignment.find('='), assignment.size());
    const std::string_view name = assignment.substr(0, equals);
    const std::string_view value = assignment.substr(std::min(equals + 1, assignment.size()));
    if (!is_verilog_name(name)) {
        throw Error(fmt::format("{} cannot be the name of a {}", in_quotes(name), what));
    }
    if (value.find_first_of("\n\r") != std::string_view::npos || value.ends_with('\\')) {
        throw Error(fmt::format("the value of the {} {} must be one line, and cannot end in a "
                                "backslash",
                                what, name));
    }
    return {std::string(name), std::string(value)};
}

bool is_verilog_number(std::string_view text) {
    text.remove_prefix(text.starts_with('-') ? 1 : 0);
    return !text.empty() && (is_digit(text.front()) || text.front() == '\'') &&
           std::ranges::all_of(text, [](char c) {
               return is_digit(c) ||
                      std::string_view("'_.ABCDEFHOSXZ").find(to_upper(c)) != std::string::npos;
           });
}

} // namespace

bool is_verilog_source(const fs::path& file) {
    return has_extension(file, {".v", ".sv"});
}

bool is_verilog_header(const fs::path& file) {
    return has_extension(file, {".vh", ".svh"});
}

bool is_c_source(const fs::path& file) {
    return has_extension(file, {".c", ".cc", ".cpp", ".cxx"});
}

bool is_file_list(const fs::path& file) {
    return has_extension(file, {".f", ".vc", ".flist"});
}

RtlSources RtlSources::at(const fs::path& path) {
    std::error_code ignored;
    const bool is_file = fs::is_regular_file(path, ignored) || is_file_list(path);
    RtlSources sources{is_file ? path.parent_path() : path};
    if (!is_file) {
        sources.add_folder(path);
    } else if (is_verilog_source(path)) {
        sources.add(path);
        sources.includes.push_back(sources.folder);
    } else {
        read_file_list(path, sources);
    }
    return sources;
}

void RtlSources::add(const fs::path& path) {
    std::error_code failure;
    const fs::file_status status = fs::status(path, failure);
    if (failure) {
        throw Error(fmt::format("cannot read {}: {}", path.string(), failure.message()));
    }
    if (fs::is_directory(status)) {
        add_folder(path);
    } else if (is_file_list(path)) {
        read_file_list(path, *this);
    } else if (has_extension(path, {".vhd", ".vhdl"})) {
        throw Error(fmt::format("{} is VHDL, and Verilator takes only Verilog", path.string()));
    } else {
        (is_c_source(path) ? dpi : listed).push_back(path);
    }
}

void RtlSources::add_folder(const fs::path& path) {
    std::error_code failure;
    fs::recursive_directory_iterator entry(path, fs::directory_options::follow_directory_symlink,
                                           failure);
    std::error_code ignored;
    std::set<fs::path> visited{fs::canonical(path, ignored)};
    Paths files;
    for (std::size_t seen = 0; !failure && entry != end(entry); entry.increment(failure)) {
        if (++seen > most_folder_entries) {
            throw Error(fmt::format("{} holds more than {} files; name a folder with just the RTL",
                                    path.string(), most_folder_entries));
        }
        if (entry->path().filename().native().starts_with('.') ||
            (entry->is_directory(ignored) &&
             !visited.insert(fs::canonical(*entry, ignored)).second)) {
            entry.disable_recursion_pending();
        } else if (entry->is_regular_file(ignored)) {
            files.push_back(*entry);
        }
    }
    if (failure) {
        throw Error(fmt::format("cannot read the folder {}: {}", path.string(), failure.message()));
    }
    std::ranges::sort(files);
    library.insert(library.end(), files.begin(), files.end());
}

void RtlSources::add_define(std::string_view assignment) {
    auto define = name_and_value(assignment, "macro");
    std::erase_if(defines, [&](const auto& earlier) { return earlier.first == define.first; });
    defines.push_back(std::move(define));
}

void RtlSources::add_parameter(std::string_view assignment) {
    auto [name, value] = name_and_value(assignment, "parameter");
    if (value.empty()) {
        throw Error(fmt::format("the parameter {0} needs a value, as in {0}=8", name));
    }
    if (const std::optional<std::uint64_t> number = parse_whole_number(value)) {
        value = fmt::format("{}{}", *number > INT32_MAX ? "64'd" : "", *number);
    } else if (!is_verilog_number(value)) {
        const bool is_quoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
        value = is_quoted ? value.substr(1, value.size() - 2) : value;
        if (value.find_first_of("\"'\\") != std::string::npos) {
            throw Error(fmt::format("the text of the parameter {} cannot hold quotes or "
                                    "backslashes",
                                    name));
        }
        value = '"' + value + '"';
    }
    parameters[name] = value;
}

void RtlSources::add_plusarg(std::string_view text) {
    plusargs.push_back((text.starts_with('+') ? "" : "+") + std::string(text));
}

void RtlSources::add_verilator_options(const std::string& text) {
    std::istringstream words(text);
    verilator_options.insert(verilator_options.end(), std::istream_iterator<std::string>(words),
                             {});
}

} // namespace oddcore
