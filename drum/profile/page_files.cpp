#include "oddcore/drum/profile/page_files.hpp"

#include <map>

namespace oddcore::drum {

std::string_view page_file(std::string_view name) {
    static const std::map<std::string_view, std::string_view> files{
#include "page_files.inc"
    };
    return files.at(name);
}

} // namespace oddcore::drum
