#pragma once

#include "oddcore/toolchain/design.hpp"

#include <cstdint>

namespace oddcore {

/// Gets a design into Yosys. Its own reader knows Verilog and a little SystemVerilog. Newer
/// versions have read_slang too, which knows all of it.
class YosysReading {
public:
    /// `parameters` go over the design's own.
    YosysReading(const Design& design, const std::map<std::string, std::uint64_t>& parameters);

    /// For a recipe.
    std::string method() const { return with_own_reader() + slang_options(); }

    /// In rtl/ of that folder, which holds the design's copies. Returns the files that Yosys read.
    /// Throws LocatedError or Error if it refuses the design.
    FilesRead read_and_run(const std::string& commands, const std::filesystem::path& folder) const;

private:
    std::string with_own_reader() const;
    std::string with_slang() const;
    std::string slang_options() const;
    std::string cell_library() const;
    std::vector<Message> errors_in(const ToolResult& result) const;

    const Design& design_;
    std::map<std::string, std::string> parameters_;
};

} // namespace oddcore
