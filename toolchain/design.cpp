#include "oddcore/toolchain/design.hpp"

#include "oddcore/support/text_file.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/toolchain/data_folder.hpp"
#include "oddcore/toolchain/project/gather.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace oddcore {
namespace {

/// Keeps each byte's place, so that a tool's columns hold.
std::string fit_to_show(std::string text) {
    if (!utf8::is_valid(text)) {
        std::ranges::replace_if(
            text, [](unsigned char byte) { return byte > 0x7F; }, '?');
    }
    return text;
}

} // namespace

bool is_memory_file(const std::filesystem::path& file) {
    const std::filesystem::path extension = file.extension();
    return extension == ".hex" || extension == ".mem" || extension == ".memh";
}

std::string read_verilog_text(const std::filesystem::path& file) {
    std::string bytes = read_file(file, most_design_bytes);
    if (bytes.find('\0') != std::string::npos) {
        bytes = decode_text(std::move(bytes), Encoding::detect, file.native()).text;
    }
    std::string_view rest = bytes;
    rest.remove_prefix(rest.starts_with("\uFEFF") ? 3 : 0);
    rest.remove_suffix(rest.ends_with('\x1A') ? 1 : 0);
    std::string text;
    for (std::size_t end = 0; (end = rest.find('\r')) != std::string_view::npos;) {
        text.append(rest.substr(0, end)) += '\n';
        rest.remove_prefix(end + (rest.substr(end).starts_with("\r\n") ? 2 : 1));
    }
    text += rest;
    // Verilator drops the last word of a memory file that has no final newline.
    return text.ends_with('\n') ? text : text + '\n';
}

void Design::add(const std::filesystem::path& from, const std::filesystem::path& prefix) {
    RtlSources sources;
    sources.add_folder(from);
    for (const std::filesystem::path& file : sources.library) {
        if (is_verilog_source(file) || is_verilog_header(file) || is_memory_file(file)) {
            files.push_back({prefix / file.lexically_relative(from), read_verilog_text(file)});
            if (is_verilog_source(file) && !order.empty()) {
                order.push_back(files.back().name);
            }
        }
    }
}

Design Design::read(const std::filesystem::path& folder, std::string top) {
    RtlSources sources{folder, std::move(top)};
    sources.add_folder(folder);
    return gather(sources, [](const Message&) {});
}

Design Design::built_in(std::string_view machine) {
    Design design{fmt::format("{}_core", machine), {}, data_folder("rtl") / machine};
    design.add(design.folder);
    Design common;
    common.add(data_folder("rtl") / "common");
    for (NamedText& candidate : common.files) {
        const std::string module = std::filesystem::path(candidate.name).stem();
        if (std::ranges::any_of(design.files, [&](const NamedText& file) {
                return file.text.find(module) != std::string::npos;
            })) {
            design.files.push_back(std::move(candidate));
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
    if (!order.empty()) {
        return order;
    }
    std::vector<std::string> names;
    for (const bool packages : {true, false}) {
        for (const NamedText& file : files) {
            if (is_verilog_source(file.name) &&
                (file.text.find("endpackage") != std::string::npos) == packages) {
                names.push_back(file.name);
            }
        }
    }
    return names;
}

std::vector<std::string> Design::folders() const {
    std::set<std::string> names{""};
    for (const NamedText& file : files) {
        names.insert(std::filesystem::path(file.name).parent_path());
    }
    return {names.begin(), names.end()};
}

std::vector<NamedText> Design::copies() const {
    std::vector<NamedText> all;
    for (const NamedText& file : files) {
        const auto other = adapted.find(file.name);
        all.push_back({"rtl/" + file.name, other != adapted.end() ? other->second : file.text});
    }
    return all;
}

std::filesystem::path Design::origin_of(const std::string& name) const {
    const auto found = origins.find(name);
    return found != origins.end() ? found->second : folder / name;
}

Message Design::at(Severity severity, std::string_view file, std::size_t line, std::size_t column,
                   std::string text) const {
    const std::string name = std::filesystem::path(file).lexically_normal();
    if (name == glue_file && glue_places.contains(line)) {
        return {severity, std::move(text), glue_places.at(line)};
    }
    const auto found = std::ranges::find(files, name, &NamedText::name);
    if (found == files.end()) {
        return {severity, fmt::format("{}:{}: {}", name, line, text)};
    }
    const TextFile source(origin_of(name), fit_to_show(found->text), Encoding::utf8);
    const std::string_view row = source.line(std::clamp<std::size_t>(line, 1, source.line_count()));
    const std::size_t within =
        std::min(column != 0 ? column - 1 : row.find_first_not_of(" \t"), row.size());
    const auto offset = static_cast<std::size_t>(row.data() - source.text().data()) + within;
    return {severity, std::move(text), source.excerpt(offset, 1)};
}

Message Design::at(Severity severity, const NamedText& file, std::string_view part,
                   std::string text) const {
    const std::string_view before(file.text.data(), part.data());
    return at(severity, file.name, std::ranges::count(before, '\n') + 1,
              before.size() - before.rfind('\n'), std::move(text));
}

} // namespace oddcore
