#pragma once

#include "oddcore/support/config.hpp"
#include "oddcore/support/text_file.hpp"

#include <string>
#include <string_view>

namespace oddcore {

inline constexpr std::size_t max_config_bytes = std::size_t{1} << 20U;

/// The file with plain spaces wherever YAML allows no tabs or no-break spaces.
TextFile as_plain_yaml(const TextFile& file);

/// One for each value that seems to be quoted, and to YAML is not.
std::vector<Message> quote_warnings(const TextFile& file);

/// Applies a YAML file. Throws LocatedError with every unknown key and bad value.
void apply_yaml(Config& config, const TextFile& file);

/// Applies `key=value`. A value in quotes, or a list in brackets, is read as YAML. Throws
/// UsageError if there is no `=`, and Error for an unknown key or a bad value.
void apply_assignment(Config& config, std::string_view assignment);

/// Every setting with its value and its help, as a file that apply_yaml reads back.
std::string to_yaml(const Config& config);

} // namespace oddcore
