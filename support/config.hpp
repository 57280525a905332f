#pragma once

#include <variant>
#include <vector>

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace oddcore {

/// The text setting that scripts the console, on the machines that have one.
inline constexpr std::string_view console_input_key = "console.input";

/// One configuration key. The factories below make each kind.
struct Setting {
    using Value = std::variant<std::uint64_t, std::string>;

    std::string key; ///< With dots between its levels, as in `memory.data`.
    std::string help;
    Value initial;
    std::uint64_t least = 0; ///< For a number.
    std::uint64_t most = 0;  ///< For a number, or for the bytes of a text.

    static Setting number(std::string key, std::uint64_t initial, std::uint64_t least,
                          std::uint64_t most, std::string help);
    static Setting text(std::string key, std::string initial, std::uint64_t most_bytes,
                        std::string help);
};

/// The values of one machine's settings. It starts at the defaults and holds only valid values.
class Config {
public:
    Config(std::string machine, std::vector<Setting> settings);

    const std::string& machine() const { return machine_; }
    const std::vector<Setting>& settings() const { return settings_; }

    bool has(std::string_view key) const { return values_.contains(key); }
    /// Whether there are keys of the form `key.something`.
    bool is_group(std::string_view key) const;

    /// The error for a key that does not exist. It names the nearest one that does.
    std::string unknown_key_text(std::string_view key) const;

    /// Parses and checks a value. Throws Error, which says what the key accepts.
    void set(std::string_view key, std::string_view value);

    const Setting::Value& value(std::string_view key) const;
    std::uint64_t number(std::string_view key) const;
    const std::string& text(std::string_view key) const;

private:
    std::string machine_;
    std::vector<Setting> settings_;
    std::map<std::string, Setting::Value, std::less<>> values_;
};

} // namespace oddcore
