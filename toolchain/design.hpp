#pragma once

#include "oddcore/support/message.hpp"
#include "oddcore/toolchain/cache.hpp"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace oddcore {

/// Takes the notes and warnings of a slow build.
using MessageSink = std::function<void(const Message&)>;

/// Verilog, read into memory. Tools get a copy of it, so they see no path of the user's, and what
/// is cached is exactly what was built.
struct Design {
    std::string top;
    std::vector<NamedText> files;
    /// What the files' names are relative to, as the user wrote it.
    std::filesystem::path folder;

    /// All Verilog, include and memory files at or below `folder`. Throws Error if there are none.
    static Design read(const std::filesystem::path& folder, std::string top);
    /// The project's own core for that machine, with the common modules that it uses.
    static Design built_in(std::string_view machine);

    /// Adds the files of another folder, under `prefix`.
    void add(const std::filesystem::path& from, const std::filesystem::path& prefix = {});

    bool has_memory_files() const;
    /// The names of the files to compile, packages first, and of the folders that have any file.
    std::vector<std::string> compiled_files() const;
    std::vector<std::string> folders() const;

    /// A tool's message about one of the files, as one about the user's file. `column` may be 0.
    Message at(Severity severity, std::string_view file, std::size_t line, std::size_t column,
               std::string text) const;
};

} // namespace oddcore
