#pragma once

#include "oddcore/support/message.hpp"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace oddcore {

/// A user's RTL as a folder, file lists, a project file and the options describe it. Paths are as
/// the user would write them in the current folder. The add functions throw Error.
struct RtlSources {
    using Paths = std::vector<std::filesystem::path>;

    std::filesystem::path folder; ///< The project's own.
    std::string top;

    Paths listed;   ///< Verilog and Verilator's .vlt files, in their order.
    Paths library;  ///< All that folders hold, to take what is needed from.
    Paths dpi;      ///< C and C++.
    Paths lists;    ///< The file lists and the project file themselves.
    Paths includes; ///< Folders in which to seek headers, and modules by their files' names.
    std::vector<std::pair<std::string, std::string>> defines;
    std::map<std::string, std::string> parameters; ///< Each value is a Verilog constant.
    std::vector<std::string> plusargs;
    std::vector<std::string> verilator_options;
    std::vector<std::string> compiler_options; ///< For the DPI sources.
    std::vector<std::string> linker_options;

    /// Of a folder, a file list or one source.
    static RtlSources at(const std::filesystem::path& path);

    /// A folder, a file list, or a source of any kind.
    void add(const std::filesystem::path& path);
    /// All at or below it, apart from names that start with a dot. It follows links.
    void add_folder(const std::filesystem::path& path);
    /// `NAME` or `NAME=TEXT`.
    void add_define(std::string_view assignment);
    /// `NAME=VALUE`. A value that is no number is a string.
    void add_parameter(std::string_view assignment);
    void add_plusarg(std::string_view text);
    /// With spaces between them.
    void add_verilator_options(const std::string& text);
};

bool is_verilog_source(const std::filesystem::path& file);
bool is_verilog_header(const std::filesystem::path& file);
bool is_c_source(const std::filesystem::path& file);
bool is_file_list(const std::filesystem::path& file);

} // namespace oddcore
