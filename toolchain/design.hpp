#pragma once

#include "oddcore/support/message.hpp"
#include "oddcore/toolchain/cache.hpp"

#include <filesystem>
#include <functional>
#include <map>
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

    // The rest is optional.

    /// The names of the files to compile. If empty, all .v and .sv files are, packages first.
    std::vector<std::string> order;
    /// By name: where a file came from, unless that is its name within `folder`.
    std::map<std::string, std::filesystem::path> origins;
    /// By name: what tools get in place of a file's text. It has the same lines.
    std::map<std::string, std::string> adapted;
    /// The place in a project file that each line of the glue stands for, by its number.
    std::map<std::size_t, Excerpt> glue_places;

    std::map<std::string, std::string> parameters; ///< Of the top, as Verilog constants.
    std::vector<std::string> verilator_options;
    std::vector<std::string> plusargs;
    /// Where a simulation seeks a file that has no copy here, before the current folder.
    std::vector<std::filesystem::path> data_folders;
    std::vector<std::filesystem::path> dpi_sources;
    std::vector<std::string> compiler_options; ///< For those sources.
    std::vector<std::string> linker_options;
    bool has_ice40_cells = false;
    std::string bound_top; ///< The user's top, if `top` is glue around it.
    /// Whether the glue names signals below the user's top, which only some tools can follow.
    bool reaches_inside = false;

    /// The generated file that binds a user's top to oddcore's pins.
    static constexpr std::string_view glue_file = "oddcore_glue.v";

    /// What `top` needs of all that is at or below `folder`. Throws Error if there is no Verilog.
    static Design read(const std::filesystem::path& folder, std::string top);
    /// The project's own core for that machine, with the common modules that it uses.
    static Design built_in(std::string_view machine);

    /// Adds all Verilog, include and memory files of another folder, under `prefix`.
    void add(const std::filesystem::path& from, const std::filesystem::path& prefix = {});

    /// The top that the user knows, for messages.
    const std::string& title() const { return bound_top.empty() ? top : bound_top; }
    bool has_memory_files() const;
    /// The names of the files to compile, and of the folders that have any file.
    std::vector<std::string> compiled_files() const;
    std::vector<std::string> folders() const;
    /// For a recipe: the files as tools get them, in the folder rtl/.
    std::vector<NamedText> copies() const;
    std::filesystem::path origin_of(const std::string& name) const;

    /// A tool's message about one of the files, as one about the user's file. `column` may be 0.
    Message at(Severity severity, std::string_view file, std::size_t line, std::size_t column,
               std::string text) const;
    /// The same for a part of that file's text.
    Message at(Severity severity, const NamedText& file, std::string_view part,
               std::string text) const;
};

bool is_memory_file(const std::filesystem::path& file);

/// With LF line ends and a final one. Apart from UTF-16, bytes stay as they are, since a comment
/// may be in any encoding. Throws Error.
std::string read_verilog_text(const std::filesystem::path& file);

} // namespace oddcore
