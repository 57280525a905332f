#pragma once

#include <yaml-cpp/yaml.h>

#include <string>
#include <string_view>
#include <vector>

// What stands between a user's text and yaml-cpp.

namespace oddcore {

/// YAML allows only plain spaces as indentation and after a colon. Editors also leave tabs and
/// no-break spaces there. Quoted text keeps what it has.
std::string with_plain_spaces(std::string_view text);

/// Throws YAML::Exception.
std::vector<YAML::Node> load_documents(const std::string& text);

struct PlainScalar {
    std::size_t offset = 0;
    std::string text;
};

/// A word processor makes such quotes, and to YAML they are part of the value.
std::vector<PlainScalar> scalars_in_curly_quotes(const std::string& text);

/// For YAML that has U+2028 and U+2029 only within double quotes. A TextFile takes them for line
/// ends.
std::string with_line_separators_escaped(std::string yaml);

/// Its text, decoded if it is `!!binary`. Throws YAML::Exception if that is not Base64.
std::string bytes_of_scalar(const YAML::Node& scalar);

/// In double quotes, or as `!!binary` if quotes cannot hold these bytes.
std::string scalar_of_bytes(const std::string& bytes);

} // namespace oddcore
