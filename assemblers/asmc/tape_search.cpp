#include "oddcore/assemblers/asmc/tape_search.hpp"

#include "oddcore/support/words.hpp"

#include <algorithm>

namespace oddcore::asmc {

namespace fs = std::filesystem;

std::vector<fs::path> numbered_files(unsigned number, std::span<const fs::path> folders,
                                     std::span<const std::string_view> extensions) {
    std::vector<fs::path> found;
    for (const fs::path& folder : folders) {
        std::error_code absent;
        for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, absent)) {
            const std::string name = entry.path().filename();
            const std::string extension = name.substr(std::min(name.find('.'), name.size()));
            if (parse_digits(name.substr(0, name.find_first_of("-.")), 10) == number &&
                std::ranges::any_of(extensions, [&](std::string_view wanted) {
                    return equal_ignoring_case(extension, wanted);
                })) {
                found.push_back(folder / name);
            }
        }
        if (!found.empty()) {
            break;
        }
    }
    std::ranges::sort(found);
    return found;
}

} // namespace oddcore::asmc
