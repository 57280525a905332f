#include "oddcore/toolchain/data_folder.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <vector>

namespace oddcore {

std::filesystem::path data_folder(std::string_view name) {
    namespace fs = std::filesystem;
    std::error_code failure;
    const fs::path programs = fs::read_symlink("/proc/self/exe", failure).parent_path();
    // The first is that of the build tree.
    std::vector<fs::path> places{programs / "share/oddcore",
                                 programs.parent_path() / "share/oddcore"};
    if (const char* chosen = std::getenv("ODDCORE_DATA"); chosen != nullptr && *chosen != '\0') {
        places = {chosen};
    }
    for (const fs::path& place : places) {
        if (fs::is_directory(place / name, failure)) {
            return fs::canonical(place / name);
        }
    }
    throw Error(fmt::format("oddcore's {} folder is not in {}; set ODDCORE_DATA to the folder that "
                            "holds it",
                            name, places.back().string()));
}

} // namespace oddcore
