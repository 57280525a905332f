#pragma once

#include <string>
#include <string_view>

namespace oddcore {

/// For the text and the attributes of HTML and XML.
std::string markup_text(std::string_view text);

/// In quotes if it must be. A text that a spreadsheet would take for a formula gets a leading `'`.
std::string csv_field(std::string_view text);

} // namespace oddcore
