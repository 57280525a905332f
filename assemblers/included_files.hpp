#pragma once

#include "oddcore/assemblers/assembly.hpp"

#include <filesystem>
#include <map>
#include <string>
#include <utility>

namespace oddcore {

/// Finds included files, reads each once, and lists it among the sources. Throws Error.
class IncludedFiles {
public:
    IncludedFiles(Sources& sources, Span main_file, const AssemblyOptions& options);

    /// The span of the whole file. `from` is the file that names it.
    Span text(std::string_view name, const TextFile& from);
    ByteSpan binary(std::string_view name, const TextFile& from, std::size_t most_bytes);

    /// Adds a folder to search after all others.
    void add_library(std::string_view name, const TextFile& from);
    std::size_t library_count() const { return libraries_.size(); }

private:
    struct Location {
        std::filesystem::path path;
        std::string identity; ///< The same for every path to one file.
    };

    const Location& locate(std::string_view name, const TextFile& from);

    Sources& sources_;
    const AssemblyOptions& options_;
    std::vector<std::filesystem::path> libraries_;
    std::map<std::pair<const TextFile*, std::string_view>, Location> locations_;
    std::map<std::string, Span> texts_;
    std::map<std::string, std::string> binaries_;
};

} // namespace oddcore
