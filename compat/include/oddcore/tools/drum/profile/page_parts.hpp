#pragma once

#include <string_view>

namespace oddcore::drum::page {

extern const std::string_view style;
extern const std::string_view body;

/// These make one script, in this order.
extern const std::string_view shared_script;
extern const std::string_view source_script;
extern const std::string_view charts_script;
extern const std::string_view timeline_script;

} // namespace oddcore::drum::page
