#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace oddcore {

/// The text setting that scripts the console, on the machines that have one.
inline constexpr std::string_view console_input_key = "console.input";

class Config;

/// One configuration key. The factories below make each kind.
struct Setting {
    enum class Kind {
        number,
        flag,
        choice,
        text,
        letters,
        input_file,
        output_file,
        numbers,
        table
    };
    using Numbers = std::vector<std::uint64_t>;
    using Value = std::variant<std::uint64_t, std::string, Numbers>;

    Kind kind = Kind::number;
    std::string key; ///< With dots between its levels, as in `memory.data`.
    std::string help;
    Value initial;
    std::uint64_t least = 0;  ///< For each number.
    std::uint64_t most = 0;   ///< For each number.
    std::uint64_t length = 0; ///< The most bytes in a text, or numbers in a list.
    std::string_view alphabet;
    std::vector<std::string_view> choices;
    std::vector<Setting> columns;
    void (*check_row)(const Config& row) = nullptr;
    bool odd = false;     ///< The number may not be even.
    bool derived = false; ///< Until it is set, other keys decide it.

    static Setting number(std::string key, std::uint64_t initial, std::uint64_t least,
                          std::uint64_t most, std::string help);
    static Setting flag(std::string key, bool initial, std::string help);
    /// The first is the default.
    static Setting choice(std::string key, std::vector<std::string_view> choices, std::string help);
    static Setting text(std::string key, std::string initial, std::uint64_t most_bytes,
                        std::string help);
    /// Some of the characters in `alphabet`, which has only capitals. Either case is accepted.
    static Setting letters(std::string key, std::string_view alphabet, std::string help);
    /// In a YAML file, a relative path starts at that file's folder.
    static Setting input_file(std::string key, std::string help);
    static Setting output_file(std::string key, std::string help);
    static Setting numbers(std::string key, std::uint64_t length, std::uint64_t most,
                           std::string help);
    /// A list of rows, each with some of these keys. `check_row` throws Error for a bad one.
    static Setting table(std::string key, std::vector<Setting> columns,
                         void (*check_row)(const Config& row), std::string help);
};

/// The values of one machine's settings. It starts at the defaults and holds only valid values.
class Config {
public:
    Config(std::string machine, std::vector<Setting> settings);

    const std::string& machine() const { return machine_; }
    const std::vector<Setting>& settings() const { return settings_; }

    /// Null if there is no such key.
    const Setting* find(std::string_view key) const;
    /// Whether there are keys of the form `key.something`.
    bool is_group(std::string_view key) const;
    /// The error for a key that does not exist. It names the nearest one that does.
    std::string unknown_key_text(std::string_view key) const;

    /// Parses and checks a value, in which commas separate the items of a list. Throws Error,
    /// which says what the key accepts.
    void set(std::string_view key, std::string_view value);
    void set_rows(std::string_view key, std::vector<Config> rows);
    bool was_set(std::string_view key) const { return set_keys_.contains(key); }

    const Setting::Value& value(std::string_view key) const;
    std::uint64_t number(std::string_view key) const;
    bool flag(std::string_view key) const { return number(key) != 0; }
    const std::string& text(std::string_view key) const;
    const Setting::Numbers& numbers(std::string_view key) const;
    const std::vector<Config>& rows(std::string_view key) const;

    /// The files that its settings name for reading.
    std::vector<std::string> input_files() const;

private:
    std::string machine_;
    std::vector<Setting> settings_;
    std::map<std::string, Setting::Value, std::less<>> values_;
    std::map<std::string, std::vector<Config>, std::less<>> tables_;
    std::set<std::string, std::less<>> set_keys_;
};

} // namespace oddcore
