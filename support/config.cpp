#include "oddcore/support/config.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace oddcore {
namespace {

using Kind = Setting::Kind;

std::uint64_t parse_number(const Setting& setting, std::string_view written) {
    const std::optional<std::uint64_t> value = parse_whole_number(written);
    if (!value || *value < setting.least || *value > setting.most ||
        (setting.odd && *value % 2 == 0)) {
        throw Error(fmt::format("'{}' must be {} number from {} to {}, not {}", setting.key,
                                setting.odd ? "an odd" : "a whole", setting.least, setting.most,
                                in_quotes(written)));
    }
    return *value;
}

std::uint64_t parse_flag(const Setting& setting, std::string_view written) {
    constexpr std::array<std::string_view, 8> words{"FALSE", "TRUE", "NO", "YES",
                                                    "OFF",   "ON",   "0",  "1"};
    const auto* found = std::ranges::find(words, to_upper(written));
    if (found == words.end()) {
        throw Error(
            fmt::format("'{}' must be true or false, not {}", setting.key, in_quotes(written)));
    }
    return static_cast<std::uint64_t>(found - words.begin()) % 2;
}

std::string parse_choice(const Setting& setting, std::string_view written) {
    for (const std::string_view choice : setting.choices) {
        if (equal_ignoring_case(choice, written)) {
            return std::string(choice);
        }
    }
    throw Error(fmt::format("'{}' must be one of {}, not {}", setting.key,
                            fmt::join(setting.choices, ", "), in_quotes(written)));
}

std::string parse_text(const Setting& setting, std::string_view written) {
    if (written.size() > setting.length) {
        throw Error(fmt::format("'{}' holds at most {} bytes, but {} has {}", setting.key,
                                setting.length, in_quotes(written), written.size()));
    }
    return std::string(written);
}

std::string parse_letters(const Setting& setting, std::string_view written) {
    std::string letters = to_upper(parse_text(setting, written));
    std::erase_if(letters, [](char c) { return c == ' ' || c == ','; });
    if (letters.find_first_not_of(setting.alphabet) != std::string::npos) {
        throw Error(fmt::format("'{}' takes only characters from {}, not {}", setting.key,
                                setting.alphabet, in_quotes(written)));
    }
    return letters;
}

Setting::Numbers parse_numbers(const Setting& setting, std::string_view written) {
    Setting::Numbers numbers;
    for (std::size_t start = written.find_first_not_of(", "); start != std::string::npos;) {
        if (numbers.size() == setting.length) {
            throw Error(fmt::format("'{}' holds at most {} numbers", setting.key, setting.length));
        }
        const std::size_t end = written.find_first_of(", ", start);
        numbers.push_back(parse_number(setting, written.substr(start, end - start)));
        start = written.find_first_not_of(", ", end);
    }
    return numbers;
}

Setting::Value parse(const Setting& setting, std::string_view written) {
    switch (setting.kind) {
    case Kind::number: return parse_number(setting, written);
    case Kind::flag: return parse_flag(setting, written);
    case Kind::choice: return parse_choice(setting, written);
    case Kind::letters: return parse_letters(setting, written);
    case Kind::numbers: return parse_numbers(setting, written);
    case Kind::table:
        throw Error(fmt::format("'{}' must be a list of rows, such as [{{{}: ...}}]", setting.key,
                                setting.columns.front().key));
    default: return parse_text(setting, written);
    }
}

template <class Map>
const typename Map::mapped_type& entry_of(const Map& map, std::string_view key) {
    const auto found = map.find(key);
    if (found == map.end()) {
        throw std::logic_error(fmt::format("there is no setting '{}'", key));
    }
    return found->second;
}

} // namespace

Setting Setting::number(std::string key, std::uint64_t initial, std::uint64_t least,
                        std::uint64_t most, std::string help) {
    return {Kind::number, std::move(key), std::move(help), initial, least, most};
}

Setting Setting::flag(std::string key, bool initial, std::string help) {
    return {Kind::flag, std::move(key), std::move(help), std::uint64_t{initial ? 1U : 0U}};
}

Setting Setting::choice(std::string key, std::vector<std::string_view> choices, std::string help) {
    Setting setting{Kind::choice, std::move(key), std::move(help), std::string(choices.front())};
    setting.choices = std::move(choices);
    return setting;
}

Setting Setting::text(std::string key, std::string initial, std::uint64_t most_bytes,
                      std::string help) {
    return {Kind::text, std::move(key), std::move(help), std::move(initial), 0, 0, most_bytes};
}

Setting Setting::letters(std::string key, std::string_view alphabet, std::string help) {
    return {Kind::letters, std::move(key), std::move(help), std::string(), 0, 0, 1000, alphabet};
}

Setting Setting::input_file(std::string key, std::string help) {
    return {Kind::input_file, std::move(key), std::move(help), std::string(), 0, 0, 4096};
}

Setting Setting::output_file(std::string key, std::string help) {
    Setting setting = input_file(std::move(key), std::move(help));
    setting.kind = Kind::output_file;
    return setting;
}

Setting Setting::numbers(std::string key, std::uint64_t length, std::uint64_t most,
                         std::string help) {
    return {Kind::numbers, std::move(key), std::move(help), Numbers(), 0, most, length};
}

Setting Setting::table(std::string key, std::vector<Setting> columns,
                       void (*check_row)(const Config& row), std::string help) {
    return {.kind = Kind::table,
            .key = std::move(key),
            .help = std::move(help),
            .columns = std::move(columns),
            .check_row = check_row};
}

Config::Config(std::string machine, std::vector<Setting> settings)
    : machine_(std::move(machine)), settings_(std::move(settings)) {
    for (const Setting& setting : settings_) {
        if (setting.kind == Kind::table) {
            tables_[setting.key] = {};
        } else {
            values_[setting.key] = setting.initial;
        }
    }
}

const Setting* Config::find(std::string_view key) const {
    const auto found = std::ranges::find(settings_, key, &Setting::key);
    return found == settings_.end() ? nullptr : &*found;
}

bool Config::is_group(std::string_view key) const {
    const std::string prefix = fmt::format("{}.", key);
    return std::ranges::any_of(
        settings_, [&](const Setting& setting) { return setting.key.starts_with(prefix); });
}

std::string Config::unknown_key_text(std::string_view key) const {
    std::vector<std::string_view> keys;
    std::vector<std::string_view> relatives;
    for (const Setting& setting : settings_) {
        keys.emplace_back(setting.key);
        if (setting.key.ends_with(fmt::format(".{}", key)) ||
            setting.key.starts_with(fmt::format("{}.", key))) {
            relatives.emplace_back(setting.key);
        }
    }
    return fmt::format("unknown key {} for {}; the nearest valid key is '{}'", in_quotes(key),
                       machine_, nearest(key, relatives.empty() ? keys : relatives));
}

void Config::set(std::string_view key, std::string_view value) {
    const Setting* setting = find(key);
    if (setting == nullptr) {
        throw Error(unknown_key_text(key));
    }
    Setting::Value parsed = parse(*setting, value);
    values_[setting->key] = std::move(parsed);
    set_keys_.emplace(key);
}

void Config::set_rows(std::string_view key, std::vector<Config> rows) {
    tables_.at(std::string(key)) = std::move(rows);
    set_keys_.emplace(key);
}

const Setting::Value& Config::value(std::string_view key) const {
    return entry_of(values_, key);
}

std::uint64_t Config::number(std::string_view key) const {
    return std::get<std::uint64_t>(value(key));
}

const std::string& Config::text(std::string_view key) const {
    return std::get<std::string>(value(key));
}

const Setting::Numbers& Config::numbers(std::string_view key) const {
    return std::get<Setting::Numbers>(value(key));
}

const std::vector<Config>& Config::rows(std::string_view key) const {
    return entry_of(tables_, key);
}

std::vector<std::string> Config::input_files() const {
    std::vector<std::string> files;
    for (const Setting& setting : settings_) {
        if (setting.kind == Kind::input_file && !text(setting.key).empty()) {
            files.push_back(text(setting.key));
        }
    }
    return files;
}

} // namespace oddcore
