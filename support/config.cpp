#include "oddcore/support/config.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace oddcore {
namespace {

/// Decimal or 0x hexadecimal, with `_` between digits and an optional binary size suffix.
std::optional<std::uint64_t> parse_number(std::string_view written) {
    constexpr std::array<std::pair<std::string_view, unsigned>, 6> suffixes{
        {{"K", 10}, {"KB", 10}, {"KIB", 10}, {"M", 20}, {"MB", 20}, {"MIB", 20}}};
    std::string text = to_upper(written);
    std::erase(text, '_');
    unsigned shift = 0;
    for (const auto& [suffix, bits] : suffixes) {
        if (shift == 0 && text.ends_with(suffix)) {
            text.resize(text.size() - suffix.size());
            text.erase(text.find_last_not_of(' ') + 1);
            shift = bits;
        }
    }
    const std::optional<std::uint64_t> value =
        text.starts_with("0X") ? parse_digits(text.substr(2), 16) : parse_digits(text, 10);
    if (!value || *value > UINT64_MAX >> shift) {
        return std::nullopt;
    }
    return *value << shift;
}

Setting::Value parse(const Setting& setting, std::string_view written) {
    if (std::holds_alternative<std::string>(setting.initial)) {
        if (written.size() > setting.most) {
            throw Error(fmt::format("'{}' holds at most {} bytes, but {} has {}", setting.key,
                                    setting.most, in_quotes(written), written.size()));
        }
        return std::string(written);
    }
    const std::optional<std::uint64_t> value = parse_number(written);
    if (!value || *value < setting.least || *value > setting.most) {
        throw Error(fmt::format("'{}' must be a whole number from {} to {}, not {}", setting.key,
                                setting.least, setting.most, in_quotes(written)));
    }
    return *value;
}

} // namespace

Setting Setting::number(std::string key, std::uint64_t initial, std::uint64_t least,
                        std::uint64_t most, std::string help) {
    return {std::move(key), std::move(help), initial, least, most};
}

Setting Setting::text(std::string key, std::string initial, std::uint64_t most_bytes,
                      std::string help) {
    return {std::move(key), std::move(help), std::move(initial), 0, most_bytes};
}

Config::Config(std::string machine, std::vector<Setting> settings)
    : machine_(std::move(machine)), settings_(std::move(settings)) {
    for (const Setting& setting : settings_) {
        values_[setting.key] = setting.initial;
    }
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

bool Config::is_group(std::string_view key) const {
    const std::string prefix = fmt::format("{}.", key);
    return std::ranges::any_of(
        settings_, [&](const Setting& setting) { return setting.key.starts_with(prefix); });
}

void Config::set(std::string_view key, std::string_view value) {
    const auto setting = std::ranges::find(settings_, key, &Setting::key);
    if (setting == settings_.end()) {
        throw Error(unknown_key_text(key));
    }
    values_[setting->key] = parse(*setting, value);
}

const Setting::Value& Config::value(std::string_view key) const {
    const auto found = values_.find(key);
    if (found == values_.end()) {
        throw std::logic_error(fmt::format("{} has no setting '{}'", machine_, key));
    }
    return found->second;
}

std::uint64_t Config::number(std::string_view key) const {
    return std::get<std::uint64_t>(value(key));
}

const std::string& Config::text(std::string_view key) const {
    return std::get<std::string>(value(key));
}

} // namespace oddcore
