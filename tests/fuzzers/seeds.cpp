#include "seeds.hpp"

#include "oddcore/support/read_file.hpp"

#include <fstream>
#include <set>

namespace oddcore::fuzzers {

namespace fs = std::filesystem;

Inputs project_files(std::string_view extension) {
    std::set<std::string> contents;
    for (const char* folder : {"firmware", "tests"}) {
        for (const fs::path& path :
             fs::recursive_directory_iterator(fs::path(ODDCORE_REPOSITORY) / folder)) {
            if (path.extension() == extension) {
                contents.insert(read_file(path));
            }
        }
    }
    return {contents.begin(), contents.end()};
}

void copy_to_scratch(std::initializer_list<std::string_view> folders) {
    for (const std::string_view folder : folders) {
        fs::copy(fs::path(ODDCORE_REPOSITORY) / folder, ".",
                 fs::copy_options::recursive | fs::copy_options::skip_existing |
                     fs::copy_options::skip_symlinks);
    }
}

void save(const fs::path& path, std::string_view bytes) {
    std::ofstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(path, std::ios::binary);
    file << bytes << std::flush;
}

} // namespace oddcore::fuzzers
