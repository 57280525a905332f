#pragma once

#include "oddcore/drum/profile/page_files.hpp"

namespace oddcore::drum::page {

inline const std::string_view style = page_file("style.css");
inline const std::string_view body = [] {
    const std::string_view page = page_file("page.html");
    const std::size_t start = page.find("<header>");
    return page.substr(start, page.find("<script ") - start);
}();

inline const std::string_view shared_script = page_file("shared.js");
inline const std::string_view source_script = page_file("source.js");
inline const std::string_view charts_script = page_file("charts.js");
inline const std::string_view timeline_script = page_file("timeline.js");

} // namespace oddcore::drum::page
