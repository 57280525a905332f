#include "oddcore/assemblers/included_files.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {
namespace {

namespace fs = std::filesystem;

std::string identity_of(const fs::path& path) {
    std::error_code failure;
    const fs::path canonical = fs::canonical(path, failure);
    return (failure ? path : canonical).string();
}

fs::path path_of(std::string_view name) {
    std::string text(name);
    std::ranges::replace(text, '\\', '/'); // the languages come from Windows
    return text;
}

} // namespace

IncludedFiles::IncludedFiles(Sources& sources, Span main_file, const AssemblyOptions& options)
    : sources_(sources),
      options_(options), texts_{{identity_of(sources.main_file().name()), main_file}} {}

const IncludedFiles::Location& IncludedFiles::locate(std::string_view name, const TextFile& from) {
    if (const auto known = locations_.find({&from, name}); known != locations_.end()) {
        return known->second;
    }
    const fs::path relative = path_of(name);
    std::vector<fs::path> folders{fs::path(from.name()).parent_path()};
    folders.insert(folders.end(), options_.include_folders.begin(), options_.include_folders.end());
    folders.insert(folders.end(), libraries_.begin(), libraries_.end());
    for (const fs::path& folder : folders) {
        const fs::path path = folder / relative;
        std::error_code failure;
        const fs::file_status status = fs::status(path, failure);
        if (fs::is_regular_file(status)) {
            return locations_[{&from, name}] = {path, identity_of(path)};
        }
        if (status.type() != fs::file_type::not_found) { // a pipe could keep us waiting for ever
            throw Error(fmt::format("cannot include {}: {}", in_quotes(name),
                                    failure ? failure.message() : "it is not a regular file"));
        }
    }
    throw Error(fmt::format("cannot find {} beside this file or in a folder given with -I{}",
                            in_quotes(name), libraries_.empty() ? "" : " or LIBRARY"));
}

void IncludedFiles::add_library(std::string_view name, const TextFile& from) {
    const fs::path folder = fs::path(from.name()).parent_path() / path_of(name);
    if (std::error_code failure; !fs::is_directory(folder, failure)) {
        throw Error(fmt::format("there is no folder {}", in_quotes(folder.string())));
    }
    if (std::ranges::find(libraries_, folder) == libraries_.end()) {
        libraries_.push_back(folder);
    }
}

Span IncludedFiles::text(std::string_view name, const TextFile& from) {
    const Location& location = locate(name, from);
    auto found = texts_.find(location.identity);
    if (found == texts_.end()) {
        const Span whole = sources_.add(TextFile::read(location.path, options_.encoding));
        found = texts_.emplace(location.identity, whole).first;
    }
    return found->second;
}

ByteSpan IncludedFiles::binary(std::string_view name, const TextFile& from,
                               std::size_t most_bytes) {
    const Location& location = locate(name, from);
    auto found = binaries_.find(location.identity);
    if (found == binaries_.end()) {
        found = binaries_.emplace(location.identity, read_file(location.path, most_bytes)).first;
        sources_.add({location.path.string(), {}}); // so that no output may replace it
    }
    return as_bytes(found->second);
}

} // namespace oddcore
