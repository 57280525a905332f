#pragma once

#include <string>
#include <string_view>

namespace oddcore {

/// For the text and the attributes of HTML and XML.
std::string markup_text(std::string_view text);

} // namespace oddcore
