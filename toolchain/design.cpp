#include "oddcore/toolchain/design.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/text_file.hpp"
#include "oddcore/toolchain/data_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace oddcore {
namespace {

constexpr std::size_t most_folder_entries = 20'000;
constexpr std::size_t most_design_bytes = std::size_t{64} << 20U;

bool has_extension(const std::filesystem::path& file,
                   std::initializer_list<std::string_view> extensions) {
    return std::ranges::count(extensions, file.extension().native()) != 0;
}

bool is_compiled(const std::filesystem::path& file) {
    return has_extension(file, {".v", ".sv"});
}

bool is_memory_file(const std::filesystem::path& file) {
    return has_extension(file, {".hex", ".mem", ".memh"});
}

std::vector<std::filesystem::path> design_files_in(const std::filesystem::path& folder) {
    namespace fs = std::filesystem;
    std::error_code failure;
    fs::recursive_directory_iterator entry(folder, failure);
    std::vector<fs::path> files;
    for (std::size_t seen = 0; !failure && entry != end(entry); entry.increment(failure)) {
        if (++seen > most_folder_entries) {
            throw Error(fmt::format("{} holds more than {} files; name a folder with just the RTL",
                                    folder.string(), most_folder_entries));
        }
        const fs::path& path = entry->path();
        if (path.filename().native().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (!entry->is_directory() && (is_compiled(path) || is_memory_file(path) ||
                                              has_extension(path, {".vh", ".svh"}))) {
            files.push_back(path);
        }
    }
    if (failure) {
        throw Error(
            fmt::format("cannot read the folder {}: {}", folder.string(), failure.message()));
    }
    std::ranges::sort(files);
    return files;
}

} // namespace

void Design::add(const std::filesystem::path& from, const std::filesystem::path& prefix) {
    std::size_t bytes = 0;
    for (const std::filesystem::path& file : design_files_in(from)) {
        if (file.lexically_relative(from).native().find_first_of("\"\\\n\r$") !=
            std::string::npos) {
            throw Error(
                fmt::format("Verilator and Yosys cannot take the name {}; rename it without "
                            "quotes, backslashes, dollar signs and line ends",
                            in_quotes(file.native())));
        }
        const TextFile text = TextFile::read(file, Encoding::detect, most_design_bytes);
        bytes += text.text().size();
        if (bytes > most_design_bytes) {
            throw Error(fmt::format("{} holds more than {} MB of Verilog", from.string(),
                                    most_design_bytes >> 20U));
        }
        // Verilator drops the last word of a memory file that has no final newline.
        files.push_back({(prefix / file.lexically_relative(from)).string(),
                         std::string(text.text()) + (text.text().ends_with('\n') ? "" : "\n")});
    }
}

Design Design::read(const std::filesystem::path& folder, std::string top) {
    Design design{std::move(top), {}, folder};
    design.add(folder);
    if (design.compiled_files().empty()) {
        throw Error(fmt::format("{} holds no .v or .sv file; 'oddcore rtl export' writes some to "
                                "start from",
                                folder.string()));
    }
    return design;
}

Design Design::built_in(std::string_view machine) {
    Design design = read(data_folder("rtl") / machine, fmt::format("{}_core", machine));
    for (NamedText& common : read(data_folder("rtl") / "common", "").files) {
        const std::string module = std::filesystem::path(common.name).stem();
        if (std::ranges::any_of(design.files, [&](const NamedText& file) {
                return file.text.find(module) != std::string::npos;
            })) {
            design.files.push_back(std::move(common));
        }
    }
    std::ranges::sort(design.files, {}, &NamedText::name);
    return design;
}

bool Design::has_memory_files() const {
    return std::ranges::any_of(files,
                               [](const NamedText& file) { return is_memory_file(file.name); });
}

std::vector<std::string> Design::compiled_files() const {
    std::vector<std::string> names;
    for (const bool packages : {true, false}) {
        for (const NamedText& file : files) {
            if (is_compiled(file.name) &&
                (file.text.find("endpackage") != std::string::npos) == packages) {
                names.push_back(file.name);
            }
        }
    }
    return names;
}

std::vector<std::string> Design::folders() const {
    std::set<std::string> names;
    for (const NamedText& file : files) {
        names.insert(std::filesystem::path(file.name).parent_path());
    }
    return {names.begin(), names.end()};
}

Message Design::at(Severity severity, std::string_view file, std::size_t line, std::size_t column,
                   std::string text) const {
    const std::string name = std::filesystem::path(file).lexically_normal();
    const auto found = std::ranges::find(files, name, &NamedText::name);
    if (found == files.end()) {
        return {severity, fmt::format("{}:{}: {}", name, line, text)};
    }
    const TextFile source((folder / name).string(), found->text, Encoding::utf8);
    const std::string_view row = source.line(std::clamp<std::size_t>(line, 1, source.line_count()));
    const std::size_t within =
        std::min(column != 0 ? column - 1 : row.find_first_not_of(" \t"), row.size());
    const auto offset = static_cast<std::size_t>(row.data() - source.text().data()) + within;
    return {severity, std::move(text), source.excerpt(offset, 1)};
}

} // namespace oddcore
