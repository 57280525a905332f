#include "oddcore/support/config_yaml.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/support/yaml_document.hpp"
#include "oddcore/support/yaml_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>

namespace oddcore {
namespace {

using Kind = Setting::Kind;

bool is_list(const Setting& setting) {
    return setting.kind == Kind::letters || setting.kind == Kind::numbers ||
           setting.kind == Kind::table;
}

/// Where the keys of a mapping go: the configuration itself, or one row of a table.
struct Target {
    Config& config;
    std::set<std::string> seen;
};

class YamlReader : YamlDocument {
public:
    explicit YamlReader(const TextFile& file) : YamlDocument(file), file_(file) {}

    void read(Config& config) {
        Target target{config};
        for_each([&](const YAML::Node& document) { read_group(target, document, document, ""); });
        throw_errors();
    }

private:
    void read_group(Target& target, const YAML::Node& name, const YAML::Node& group,
                    const std::string& prefix) {
        if (!group.IsMap() && !group.IsNull()) {
            report(name, prefix.empty()
                             ? "this must consist of 'key: value' lines"
                             : fmt::format("{} is a group of keys, and takes no value itself",
                                           in_quotes(name.Scalar())));
            return;
        }
        for (auto entry = group.begin(); entry != group.end() && !is_full(); ++entry) {
            if (entry->first.IsScalar()) {
                read_entry(target, entry->first, entry->second, prefix + entry->first.Scalar());
            } else {
                report(entry->first, "a key must be a plain name");
            }
        }
    }

    void read_entry(Target& target, const YAML::Node& name, const YAML::Node& value,
                    const std::string& key) {
        Config& config = target.config;
        const Setting* setting = config.find(key);
        if (config.is_group(key)) {
            read_group(target, name, value, key + ".");
        } else if (!target.seen.insert(key).second) {
            report(name, fmt::format("{} is set twice", in_quotes(key)));
        } else if (key == "machine") {
            if (!value.IsScalar() || value.Scalar() != config.machine()) {
                report(name, fmt::format("this configuration is for another machine, not for {}",
                                         config.machine()));
            }
        } else if (setting == nullptr) {
            // A misspelt group's first full key gives a better suggestion than its name alone.
            const bool is_group = value.IsMap() && value.size() > 0;
            report(name, config.unknown_key_text(
                             is_group ? key + "." + value.begin()->first.Scalar() : key));
        } else if (setting->kind == Kind::table && (value.IsSequence() || value.IsNull())) {
            config.set_rows(key, read_rows(*setting, value));
        } else {
            read_value(config, *setting, name, value);
        }
    }

    std::vector<Config> read_rows(const Setting& table, const YAML::Node& list) {
        std::vector<Config> rows;
        for (auto row = list.begin(); row != list.end() && !is_full(); ++row) {
            const std::size_t earlier_errors = error_count();
            Target target{rows.emplace_back(table.key, table.columns)};
            read_group(target, *row, *row, "");
            try {
                table.check_row(target.config);
            } catch (const Error& bad) {
                if (error_count() == earlier_errors) {
                    report(*row, bad.what());
                }
            }
        }
        return rows;
    }

    /// The value as Config::set takes it, or nothing if it has the wrong shape.
    std::optional<std::string> written_value(const Setting& setting,
                                             const YAML::Node& value) const {
        const bool is_file = setting.kind == Kind::input_file || setting.kind == Kind::output_file;
        if (value.IsScalar() && is_file && !value.Scalar().empty()) {
            return std::filesystem::path(file_.name()).parent_path() / bytes_of_scalar(value);
        }
        if (value.IsScalar() || setting.kind == Kind::table) {
            return bytes_of_scalar(value);
        }
        if (!value.IsSequence() || !is_list(setting) || value.size() > setting.length + 1) {
            return std::nullopt;
        }
        std::string items;
        for (const YAML::Node& item : value) {
            if (!item.IsScalar()) {
                return std::nullopt;
            }
            items += (items.empty() ? "" : ", ") + bytes_of_scalar(item).substr(0, 100);
        }
        return items;
    }

    void read_value(Config& config, const Setting& setting, const YAML::Node& name,
                    const YAML::Node& value) {
        const std::optional<std::string> written = written_value(setting, value);
        if (!written) {
            report(name, fmt::format("'{}' needs {}", setting.key,
                                     is_list(setting) ? "a short list of plain values, or []"
                                     : value.IsNull() ? "a value"
                                                      : "one value, not a collection"));
        } else if (std::optional<std::string> doubt = file_.encoding_doubt(value.Scalar())) {
            report(value, std::move(*doubt));
        } else {
            try {
                config.set(setting.key, *written);
            } catch (const Error& bad) {
                report(value, bad.what());
            }
        }
    }

    const TextFile& file_;
};

std::string yaml_value(const Config& config, const Setting& setting);

std::string yaml_row(const Config& row) {
    std::vector<std::string> cells;
    for (const Setting& column : row.settings()) {
        if (row.was_set(column.key)) {
            cells.push_back(column.key + ": " + yaml_value(row, column));
        }
    }
    return fmt::format("{{{}}}", fmt::join(cells, ", "));
}

std::string yaml_value(const Config& config, const Setting& setting) {
    switch (setting.kind) {
    case Kind::number: return std::to_string(config.number(setting.key));
    case Kind::flag: return config.flag(setting.key) ? "true" : "false";
    case Kind::numbers: return fmt::format("[{}]", fmt::join(config.numbers(setting.key), ", "));
    case Kind::table: {
        std::vector<std::string> rows;
        std::ranges::transform(config.rows(setting.key), std::back_inserter(rows), yaml_row);
        return fmt::format("[{}]", fmt::join(rows, ", "));
    }
    default: return scalar_of_bytes(config.text(setting.key));
    }
}

std::string explanation(const Setting& setting) {
    std::string text = setting.help.ends_with('.') ? setting.help : setting.help + '.';
    if (setting.kind == Kind::number) {
        text += fmt::format(" {} {} to {}.", setting.odd ? "Odd, from" : "From", setting.least,
                            setting.most);
    }
    return text;
}

std::string_view group_of(const Setting& setting) {
    const std::size_t dot = setting.key.find('.');
    return std::string_view(setting.key).substr(0, dot == std::string::npos ? 0 : dot);
}

/// YAML allows a key only once, though settings of one group may come from several parts.
std::vector<const Setting*> with_groups_together(const std::vector<Setting>& settings) {
    std::vector<const Setting*> ordered;
    for (const Setting& setting : settings) {
        const auto last = std::find_if(ordered.rbegin(), ordered.rend(), [&](const Setting* other) {
            return !group_of(setting).empty() && group_of(*other) == group_of(setting);
        });
        ordered.insert(last != ordered.rend() ? last.base() : ordered.end(), &setting);
    }
    return ordered;
}

} // namespace

TextFile as_plain_yaml(const TextFile& file) {
    return {file.name(), with_plain_spaces(file.text())};
}

std::vector<Message> quote_warnings(const TextFile& file) {
    const TextFile plain = as_plain_yaml(file);
    std::vector<Message> warnings;
    for (const PlainScalar& scalar : scalars_in_curly_quotes(std::string(plain.text()))) {
        if (warnings.size() < YamlDocument::most_errors) {
            warnings.push_back({Severity::warning,
                                "YAML does not take curly quotes as quotes, so they are part of "
                                "this value; the straight ones are \" and '",
                                plain.excerpt(scalar.offset, scalar.text.size())});
        }
    }
    return warnings;
}

void apply_yaml(Config& config, const TextFile& file) {
    YamlReader(file).read(config);
}

void apply_assignment(Config& config, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
        throw UsageError(fmt::format("--set takes key=value, not {}", in_quotes(assignment)));
    }
    const std::string_view key = assignment.substr(0, equals);
    std::string value(assignment.substr(equals + 1));
    if (const Setting* setting = config.find(key);
        setting != nullptr && is_list(*setting) && value.starts_with('[')) {
        apply_yaml(config, {"--set", fmt::format("{}: {}", key, value)});
        return;
    }
    try {
        if (value.size() > 1 && (value[0] == '"' || value[0] == '\'') && value[0] == value.back()) {
            value = YAML::Load(value).as<std::string>();
        }
        config.set(key, value);
    } catch (const std::runtime_error& failure) {
        throw Error(fmt::format("--set: {}", failure.what()));
    }
}

std::string to_yaml(const Config& config) {
    std::string yaml = fmt::format("machine: {}\n", config.machine());
    std::string_view open_group;
    for (const Setting* each : with_groups_together(config.settings())) {
        const Setting& setting = *each;
        const std::string_view key = setting.key;
        const std::string_view group = group_of(setting);
        if (group != open_group) {
            yaml += group.empty() ? "\n" : fmt::format("\n{}:\n", group);
            open_group = group;
        }
        const bool is_open = setting.derived && !config.was_set(key);
        yaml += fmt::format("{0}# {1}\n{0}{2}{3}: {4}\n", group.empty() ? "" : "  ",
                            explanation(setting), is_open ? "# " : "",
                            key.substr(group.empty() ? 0 : group.size() + 1),
                            yaml_value(config, setting));
    }
    return yaml;
}

} // namespace oddcore
