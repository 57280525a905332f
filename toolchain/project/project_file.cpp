#include "oddcore/toolchain/project/project_file.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include <glob.h>

namespace oddcore {
namespace {

constexpr std::string_view quoting_hint =
    "; an expression needs quotes if it has ': ' or ' #', or starts with one of ! & | * { [";

/// The files that `pattern` names in `folder`, whose own name is no pattern.
RtlSources::Paths matches_of(const std::filesystem::path& folder, const std::string& pattern) {
    if (std::error_code ignored; pattern.find_first_of("*?") == std::string::npos ||
                                 std::filesystem::exists(folder / pattern, ignored)) {
        return {pattern == "." && !folder.empty() ? folder : folder / pattern};
    }
    std::string literal;
    for (const char c : folder.native()) {
        literal.append(c == '/' ? 0 : 1, '\\') += c;
    }
    glob_t found{};
    const std::unique_ptr<glob_t, decltype(&globfree)> owner(&found, globfree);
    if (glob((std::filesystem::path(literal) / pattern).c_str(), 0, nullptr, &found) != 0) {
        throw Error(fmt::format("no file matches {}", in_quotes(pattern)));
    }
    return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

} // namespace

ProjectFile::ProjectFile(const std::filesystem::path& path)
    : YamlDocument(TextFile::read(path, Encoding::detect, max_config_bytes)), path_(path) {
    for_each(
        [&](const YAML::Node& document) {
            std::ranges::copy(group({document, document}), std::back_inserter(entries_));
        },
        quoting_hint);
    throw_errors();
}

const ProjectFile::Entry* ProjectFile::find(const Entries& entries, std::string_view key) {
    const auto found = std::ranges::find(entries, key, &Entry::name);
    return found != entries.end() ? &*found : nullptr;
}

ProjectFile::Entries ProjectFile::group(const Entry& entry,
                                        const std::vector<std::string_view>& known) {
    Entries entries;
    if (!entry.value.IsMap()) {
        if (!entry.value.IsNull()) {
            report(entry, "this must consist of 'key: value' lines");
        }
        return entries;
    }
    for (const auto& pair : entry.value) {
        if (!pair.first.IsScalar()) {
            YamlDocument::report(pair.first, "a key must be a plain name");
        } else if (find(entries, pair.first.Scalar()) != nullptr) {
            YamlDocument::report(pair.first, in_quotes(pair.first.Scalar()) + " is set twice");
        } else {
            entries.push_back({pair.first, pair.second});
        }
    }
    if (!known.empty()) {
        report_unknown(entries, known);
    }
    return entries;
}

void ProjectFile::report_unknown(Entries& entries, const std::vector<std::string_view>& known) {
    Entries kept; // assigning to a YAML node would change the document
    for (const Entry& entry : entries) {
        if (std::ranges::count(known, entry.name()) != 0) {
            kept.push_back(entry);
        } else {
            YamlDocument::report(
                entry.key, fmt::format("unknown key {}; the nearest valid key is '{}'",
                                       in_quotes(entry.name()), nearest(entry.name(), known)));
        }
    }
    entries.swap(kept);
}

void ProjectFile::allow_only(std::vector<std::string_view> others) {
    others.insert(others.end(),
                  {"top", "files", "include", "defines", "parameters", "plusargs", "verilator"});
    report_unknown(entries_, others);
}

ProjectFile::Entries ProjectFile::items(const Entry& entry) {
    if (!entry.value.IsSequence()) {
        return {entry};
    }
    Entries all;
    for (const YAML::Node& item : entry.value) {
        all.push_back({entry.key, item});
    }
    return all;
}

std::optional<std::string> ProjectFile::text(const Entry& entry) {
    // To YAML, the !rst_n of a Verilog author is a tag on an empty value.
    const std::string& tag = entry.value.Tag();
    const bool is_tagged = tag.size() > 1;
    if (is_tagged && tag.front() == '!' && entry.value.size() == 0 &&
        entry.value.Scalar().empty()) {
        return tag;
    }
    if (entry.value.IsScalar() && !is_tagged &&
        entry.value.Scalar().find('\0') == std::string::npos) {
        return entry.value.Scalar();
    }
    report(entry, fmt::format("{} needs one plain value{}", in_quotes(entry.name()),
                              entry.value.IsNull() ? "" : quoting_hint));
    return std::nullopt;
}

Excerpt ProjectFile::place_of(const Entry& entry) const {
    const bool shows_value = entry.value.IsScalar() && !entry.value.Scalar().empty();
    return YamlDocument::place_of(shows_value ? entry.value : entry.key);
}

void ProjectFile::report(const Entry& entry, std::string text) {
    YamlDocument::report(Message{Severity::error, std::move(text), place_of(entry)});
}

void ProjectFile::for_each_text(std::string_view key,
                                const std::function<void(const std::string&)>& take) {
    const Entry* list = find(key);
    for (const Entry& item : list != nullptr && !list->value.IsNull() ? items(*list) : Entries()) {
        try {
            if (const std::optional<std::string> value = text(item)) {
                take(*value);
            }
        } catch (const LocatedError&) {
            throw;
        } catch (const Error& error) {
            report(item, error.what());
        }
    }
}

/// From `NAME: VALUE` lines, or from a list of `NAME=VALUE`.
void ProjectFile::for_each_assignment(std::string_view key,
                                      const std::function<void(const std::string&)>& take) {
    const Entry* list = find(key);
    if (list == nullptr || !list->value.IsMap()) {
        for_each_text(key, take);
        return;
    }
    for (const Entry& entry : group(*list)) {
        try {
            take(entry.name() + "=" + (entry.value.IsNull() ? "" : text(entry).value_or("0")));
        } catch (const Error& error) {
            report(entry, error.what());
        }
    }
}

void ProjectFile::add_to(RtlSources& sources) {
    const std::filesystem::path folder = path_.parent_path();
    sources.lists.push_back(path_);
    for_each_text("include", [&](const std::string& name) {
        if (std::error_code ignored; !std::filesystem::is_directory(folder / name, ignored)) {
            throw Error(fmt::format("there is no folder {}", (folder / name).string()));
        }
        sources.includes.push_back(folder / name);
    });
    if (find("files") == nullptr) {
        sources.add_folder(folder.empty() ? "." : folder);
    }
    for_each_text("files", [&](const std::string& pattern) {
        for (const std::filesystem::path& match : matches_of(folder, pattern)) {
            sources.add(match);
        }
    });
    for_each_text("top", [&](const std::string& name) {
        if (!is_verilog_name(name)) {
            throw Error(fmt::format("{} cannot be the name of a module", in_quotes(name)));
        }
        sources.top = name;
    });
    for_each_assignment("defines", [&](const std::string& text) { sources.add_define(text); });
    for_each_assignment("parameters",
                        [&](const std::string& text) { sources.add_parameter(text); });
    for_each_text("plusargs", [&](const std::string& text) { sources.add_plusarg(text); });
    for_each_text("verilator",
                  [&](const std::string& text) { sources.add_verilator_options(text); });
}

} // namespace oddcore
