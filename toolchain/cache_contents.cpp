#include "oddcore/toolchain/cache_contents.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/known_tools.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>

// The record has a line `FINGERPRINT NAME` for each file, and then one for each tool.

namespace oddcore {
namespace {

constexpr const char* contents_file = ".oddcore-contents";
constexpr std::string_view tools_heading = "tools\n";

std::string fingerprint(std::string_view bytes) {
    return fmt::format("{}:{:016x}", bytes.size(), std::hash<std::string_view>()(bytes));
}

std::string fingerprint_of_file(const std::filesystem::path& file) {
    std::error_code failure;
    if (!std::filesystem::is_regular_file(file, failure)) {
        return "none";
    }
    try {
        return fingerprint(read_file(file, SIZE_MAX));
    } catch (const FileError&) {
        return "unreadable";
    }
}

std::string line_of_tool(const Tool& tool) {
    const InstalledTool& found = installed(tool);
    return fmt::format("{} {}\n", fingerprint(found.path.native() + found.answer), tool.name);
}

} // namespace

void record_contents(const std::filesystem::path& folder, std::span<const Tool> tools,
                     std::span<const std::filesystem::path> files_read,
                     std::filesystem::file_time_type start) {
    namespace fs = std::filesystem;
    std::map<fs::path, std::string> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        files[entry.path().lexically_relative(folder)] = fingerprint_of_file(entry);
    }
    for (const fs::path& file : files_read) {
        if (!files.contains(file.lexically_normal())) {
            std::error_code failure;
            files[file] = fingerprint_of_file(folder / file);
            if (fs::last_write_time(folder / file, failure) >= start) {
                files[file] = "changing";
            }
        }
    }
    std::string text;
    for (const auto& [name, value] : files) {
        text += fmt::format("{} {}\n", value, name.string());
    }
    text += tools_heading;
    for (const Tool& tool : tools) {
        text += line_of_tool(tool);
    }
    write_file(folder / contents_file, text);
}

bool contents_hold(const std::filesystem::path& folder, std::span<const Tool> tools) {
    std::error_code failure;
    const std::string text = std::filesystem::exists(folder / contents_file, failure)
                                 ? read_file(folder / contents_file)
                                 : "";
    const std::size_t tools_start = text.rfind(tools_heading);
    if (tools_start == std::string::npos) {
        return false;
    }
    std::istringstream lines(text.substr(0, tools_start));
    for (std::string value, name; std::getline(lines, value, ' ') && std::getline(lines, name);) {
        if (fingerprint_of_file(folder / name) != value) {
            return false;
        }
    }
    return std::ranges::all_of(tools, [&](const Tool& tool) {
        return tool.find().empty() ||
               text.find(line_of_tool(tool), tools_start) != std::string::npos;
    });
}

} // namespace oddcore
