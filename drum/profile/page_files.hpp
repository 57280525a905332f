#pragma once

#include <string_view>

namespace oddcore::drum {

/// The text of a file in page/, which the build puts into the library.
std::string_view page_file(std::string_view name);

} // namespace oddcore::drum
