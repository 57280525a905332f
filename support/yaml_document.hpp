#pragma once

#include "oddcore/support/text_file.hpp"

#include <yaml-cpp/yaml.h>

#include <functional>
#include <string>
#include <vector>

namespace oddcore {

/// A user's YAML file, and the errors that its reader has found in it so far.
class YamlDocument {
public:
    explicit YamlDocument(const TextFile& file);

    /// Calls `read` with each document of the file. What is no YAML is reported, with `hint`.
    void for_each(const std::function<void(const YAML::Node&)>& read, std::string_view hint = {});

    Excerpt place_of(const YAML::Node& node) const;
    void report(const YAML::Node& node, std::string text);
    void report(Message error);

    /// After so many errors, further ones are dropped.
    bool is_full() const { return errors_.size() >= most_errors; }
    std::size_t error_count() const { return errors_.size(); }
    /// Throws LocatedError if anything was reported.
    void throw_errors() const;

    static constexpr std::size_t most_errors = 50;

private:
    Excerpt place_at(const YAML::Mark& mark, std::size_t length) const;

    TextFile plain_;
    std::vector<Message> errors_;
};

} // namespace oddcore
