#include "oddcore/random/limits.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore {
namespace {

/// In YAML's double quotes where it would otherwise be misread, or break a command's line.
std::string written_text(const std::string& text, bool always_quoted) {
    std::string escaped;
    for (const char byte : text) {
        const bool is_plain = static_cast<std::uint8_t>(byte) >= ' ' && byte != '"' && byte != '\\';
        escaped += is_plain ? std::string{byte} : fmt::format("\\x{:02X}", byte + 0);
    }
    return always_quoted || escaped != text || text.starts_with('\'') ? '"' + escaped + '"' : text;
}

std::string written_value(const Config& config, const Setting& setting, bool in_row) {
    switch (setting.kind) {
    case Setting::Kind::number: return std::to_string(config.number(setting.key));
    case Setting::Kind::flag: return config.flag(setting.key) ? "true" : "false";
    case Setting::Kind::numbers:
        return fmt::format("[{}]", fmt::join(config.numbers(setting.key), ", "));
    case Setting::Kind::table: break;
    default: return written_text(config.text(setting.key), in_row);
    }
    std::vector<std::string> rows;
    for (const Config& row : config.rows(setting.key)) {
        std::vector<std::string> cells;
        for (const Setting& column : row.settings()) {
            if (row.was_set(column.key)) {
                cells.push_back(column.key + ": " + written_value(row, column, true));
            }
        }
        rows.push_back(fmt::format("{{{}}}", fmt::join(cells, ", ")));
    }
    return fmt::format("[{}]", fmt::join(rows, ", "));
}

} // namespace

std::string written_setting(const Config& config, std::string_view key) {
    const Setting* setting = config.find(key);
    if (setting == nullptr) {
        throw Error(config.unknown_key_text(key));
    }
    return written_value(config, *setting, false);
}

Trial with_pins(Trial trial, const Limits& limits) {
    std::erase_if(trial.settings, [&](std::string_view assignment) {
        return limits.pins(assignment.substr(0, assignment.find('=')));
    });
    std::erase_if(trial.files, [&](const auto& file) { return limits.pins(file.first); });
    trial.files.insert(limits.files.begin(), limits.files.end());
    for (const Setting& setting : limits.config.settings()) {
        const std::string& key = setting.key;
        if (!limits.pins(key) || setting.kind == Setting::Kind::input_file) {
            continue;
        }
        if (key == console_input_key) {
            trial.input = limits.config.text(key);
        } else if (limits.config.was_set(key) || setting.derived) { // or the source might decide
            trial.settings.push_back(key + "=" + written_value(limits.config, setting, false));
        }
    }
    return trial;
}

} // namespace oddcore
