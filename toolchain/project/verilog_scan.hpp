#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

// What a Verilog file gives and needs, found without parsing it. Every arm of an `ifdef counts, so
// a file may seem to need more than it does, but not less.

namespace oddcore {

/// All its views are parts of the scanned text, so each also tells its place.
struct VerilogScan {
    using Names = std::set<std::string_view>;

    struct Remark {
        std::string_view place;
        std::string text;
    };

    explicit VerilogScan(std::string_view text);

    Names modules; ///< Interfaces and the like too.
    Names packages;
    Names names;        ///< Every identifier in it.
    Names scopes;       ///< Those that stand before `::`.
    Names instantiated; ///< Those that stand as the module of an instance would.
    Names macros_defined;
    Names macros_used;
    /// Whether it declares anything outside its modules and packages, or has a `bind`.
    bool has_loose_text = false;
    /// Whether macros make up the names of files or modules, which are then not known here.
    bool hides_names = false;
    bool reads_memories = false;

    // These are strings without their quotes.
    std::vector<std::string_view> includes;
    std::vector<std::string_view> memory_files; ///< Given straight to $readmemh or $readmemb.
    std::vector<std::string_view> other_strings;

    std::vector<std::string_view> dpi_imports;
    /// Calls of $dumpvars and its kin, and comments that Verilator would mistake for its own.
    std::vector<std::string_view> to_blank;
    std::vector<Remark> warnings;
};

} // namespace oddcore
