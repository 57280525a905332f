#pragma once

#include "oddcore/support/process.hpp"
#include "oddcore/toolchain/design.hpp"

#include <span>

// The outside programs that oddcore runs, and which of their versions it is known to work with.

namespace oddcore {

inline constexpr Tool verilator_tool{"verilator", "verilator"};
inline constexpr Tool compiler_tool{"c++", "g++"};
inline constexpr Tool make_tool{"make", "make"};
inline constexpr Tool yosys_tool{"yosys", "yosys"};
inline constexpr Tool abc_tool{"yosys-abc", "yosys"};
inline constexpr Tool nextpnr_tool{"nextpnr-ice40", "nextpnr-ice40"};
inline constexpr Tool icepack_tool{"icepack", "fpga-icestorm"};
inline constexpr Tool iceprog_tool{"iceprog", "fpga-icestorm"};
inline constexpr Tool fpga_loader_tool{"openFPGALoader", "openfpgaloader"};

/// Both ends are included, and a short one such as 16 stands for every 16.x.
struct VersionRange {
    std::string_view product;
    std::string_view oldest;
    std::string_view newest;
};

struct KnownTool {
    Tool tool;
    std::string_view needed_for;
    std::string_view conda_package;  ///< Empty if conda-forge has none.
    std::string_view version_option; ///< Empty if the tool cannot tell its version.
    /// Several for a name that several products go by, as `c++` is. The last is the usual one.
    std::vector<VersionRange> ranges;
};

std::span<const KnownTool> known_tools();

/// Compares the numbers between the dots, as far as `bound` has any. Negative if it is older.
int compare_versions(std::string_view version, std::string_view bound);

/// A known tool as this computer has it.
struct InstalledTool {
    enum class Standing {
        missing,
        present, ///< It has no version, or none is held to a range.
        supported,
        older,
        newer,
        unreadable, ///< It did not run, or its answer holds no version.
    };

    Standing standing = Standing::missing;
    std::filesystem::path path;
    std::string answer; ///< All that it said when asked for its version.
    std::string version;
    VersionRange range;
};

/// The tool is asked only once in a process.
const InstalledTool& installed(const Tool& tool);

/// Throws Error if the tool is missing. Warns, once, if its version is not known to work.
const InstalledTool& require_tool(const Tool& tool, const MessageSink& tell);

} // namespace oddcore
