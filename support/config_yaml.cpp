#include "oddcore/support/config_yaml.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>

namespace oddcore {
namespace {

constexpr std::size_t max_errors = 50;

/// The spaces that a tab stands for: the least indentation made of spaces, if there is any.
std::size_t tab_width(std::string_view text) {
    std::size_t least = 0;
    for (std::size_t at = text.find("\n "); at != std::string::npos;
         at = text.find("\n ", at + 1)) {
        const std::size_t end = text.find_first_not_of(' ', at + 1);
        if (end != std::string::npos && is_name_character(text[end])) {
            least = std::min(least == 0 ? SIZE_MAX : least, end - at - 1);
        }
    }
    return std::clamp<std::size_t>(least, 1, 8);
}

/// YAML allows only plain spaces as indentation and after a colon. Editors also leave tabs and
/// no-break spaces there. Quoted text keeps what it has.
std::string with_plain_spaces(std::string_view text) {
    const std::size_t tab = tab_width(text);
    std::string result;
    bool indenting = true;
    char quote = 0;
    while (!text.empty()) {
        const std::size_t blank = quote == 0 ? utf8::blank_bytes(text) : 0;
        const char c = text.front();
        const char previous = result.empty() ? '\n' : result.back();
        if (blank > 0 && (indenting || c != '\t' || previous == ':' || previous == '-')) {
            result.append(indenting && c == '\t' ? tab : 1, ' ');
            text.remove_prefix(blank);
            continue;
        }
        const std::size_t size = quote == '"' && c == '\\' && text.size() > 1 ? 2 : 1;
        if (c == '\n' || c == quote) {
            quote = 0;
        } else if (quote == 0 && (c == '"' || c == '\'')) {
            quote = c;
        }
        indenting = c == '\n';
        result += text.substr(0, size);
        text.remove_prefix(size);
    }
    return result;
}

class YamlReader {
public:
    YamlReader(Config& config, const TextFile& file)
        : config_(config), file_(file), plain_(file.name(), with_plain_spaces(file.text())) {}

    std::vector<Message> read() {
        try {
            for (const YAML::Node& document : YAML::LoadAll(std::string(plain_.text()))) {
                read_group(document, document, "");
            }
        } catch (const YAML::DeepRecursion& failure) {
            report(failure.mark, 1, "the YAML is nested too deeply");
        } catch (const YAML::Exception& failure) {
            report(failure.mark, 1, "malformed YAML: " + failure.msg);
        }
        return std::move(errors_);
    }

private:
    void report(const YAML::Mark& mark, std::size_t length, std::string text) {
        if (errors_.size() < max_errors) {
            const auto offset = static_cast<std::size_t>(std::max(mark.pos, 0));
            errors_.push_back({Severity::error, std::move(text), plain_.excerpt(offset, length)});
        }
    }

    void report(const YAML::Node& node, std::string text) {
        report(node.Mark(), node.IsScalar() ? node.Scalar().size() : 1, std::move(text));
    }

    void read_group(const YAML::Node& name, const YAML::Node& group, const std::string& prefix) {
        if (!group.IsMap() && !group.IsNull()) {
            report(name, prefix.empty()
                             ? "a configuration must consist of 'key: value' lines"
                             : fmt::format("{} is a group of keys, and takes no value itself",
                                           in_quotes(name.Scalar())));
            return;
        }
        for (const auto& entry : group) {
            if (errors_.size() >= max_errors) {
                return;
            }
            if (entry.first.IsScalar()) {
                read_entry(entry.first, entry.second, prefix + entry.first.Scalar());
            } else {
                report(entry.first, "a key must be a plain name");
            }
        }
    }

    void read_entry(const YAML::Node& name, const YAML::Node& value, const std::string& key) {
        if (config_.is_group(key)) {
            read_group(name, value, key + ".");
        } else if (!seen_.insert(key).second) {
            report(name, fmt::format("{} is set twice", in_quotes(key)));
        } else if (key == "machine") {
            if (!value.IsScalar() || value.Scalar() != config_.machine()) {
                report(name, fmt::format("this configuration is for another machine, not for {}",
                                         config_.machine()));
            }
        } else if (config_.has(key)) {
            read_value(name, value, key);
        } else {
            // A misspelt group's first full key gives a better suggestion than its name alone.
            const bool is_group = value.IsMap() && value.size() > 0;
            report(name, config_.unknown_key_text(
                             is_group ? key + "." + value.begin()->first.Scalar() : key));
        }
    }

    void read_value(const YAML::Node& name, const YAML::Node& value, const std::string& key) {
        if (!value.IsScalar()) {
            report(name, fmt::format("'{}' needs {}", key,
                                     value.IsNull() ? "a value" : "one value, not a collection"));
        } else if (std::optional<std::string> doubt = file_.encoding_doubt(value.Scalar())) {
            report(value, std::move(*doubt));
        } else {
            try {
                config_.set(key, value.Scalar());
            } catch (const Error& bad) {
                report(value, bad.what());
            }
        }
    }

    Config& config_;
    const TextFile& file_;
    TextFile plain_;
    std::set<std::string> seen_;
    std::vector<Message> errors_;
};

std::string yaml_scalar(const Setting::Value& value) {
    if (const auto* number = std::get_if<std::uint64_t>(&value)) {
        return std::to_string(*number);
    }
    YAML::Emitter emitter;
    emitter << YAML::DoubleQuoted << std::get<std::string>(value);
    return emitter.c_str();
}

} // namespace

void apply_yaml(Config& config, const TextFile& file) {
    if (std::vector<Message> errors = YamlReader(config, file).read(); !errors.empty()) {
        throw LocatedError(std::move(errors));
    }
}

void apply_assignment(Config& config, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
        throw UsageError(fmt::format("--set takes key=value, not {}", in_quotes(assignment)));
    }
    std::string value(assignment.substr(equals + 1));
    try {
        if (value.size() > 1 && (value[0] == '"' || value[0] == '\'') && value[0] == value.back()) {
            value = YAML::Load(value).as<std::string>();
        }
        config.set(assignment.substr(0, equals), value);
    } catch (const std::runtime_error& failure) {
        throw Error(fmt::format("--set: {}", failure.what()));
    }
}

std::string to_yaml(const Config& config) {
    std::string yaml = fmt::format("machine: {}\n", config.machine());
    std::string_view open_group;
    for (const Setting& setting : config.settings()) {
        const std::string_view key = setting.key;
        const std::size_t dot = key.find('.');
        const std::string_view group = dot == std::string::npos ? "" : key.substr(0, dot);
        if (group != open_group) {
            yaml += group.empty() ? "\n" : fmt::format("\n{}:\n", group);
            open_group = group;
        }
        yaml +=
            fmt::format("{0}# {1}\n{0}{2}: {3}\n", group.empty() ? "" : "  ", setting.help,
                        key.substr(group.empty() ? 0 : dot + 1), yaml_scalar(config.value(key)));
    }
    return yaml;
}

} // namespace oddcore
