#pragma once

#include "oddcore/toolchain/cache.hpp"
#include "oddcore/toolchain/project/sources.hpp"
#include "oddcore/toolchain/project/verilog_scan.hpp"

#include <deque>

namespace oddcore {

inline constexpr std::size_t most_design_bytes = std::size_t{64} << 20U;

/// Every Verilog file that a project may use, each read once, with its includes found.
class SourcePool {
public:
    struct File {
        File(std::filesystem::path from, NamedText read)
            : path(std::move(from)), copy(std::move(read)), scan(copy.text) {}
        File(const File&) = delete;
        File& operator=(const File&) = delete;

        std::filesystem::path path;
        NamedText copy; ///< Its name is the one in the design.
        VerilogScan scan;
        /// Those that were found, each with its string in the text.
        std::vector<std::pair<std::string_view, File*>> includes;
        bool is_included = false;
    };

    /// Throws Error for a file that cannot be read, and for too much text.
    explicit SourcePool(const RtlSources& sources);

    /// The listed files in their order, and then those of folders.
    const std::vector<File*>& candidates() const { return candidates_; }
    bool is_listed(const File& file) const;

    File& load(const std::filesystem::path& path);
    /// The file in a folder of -I or -y that is named after this module, or null.
    File* named_after(std::string_view module);

    /// The file with all that it includes, however deeply.
    static std::vector<File*> with_includes(File& file);

private:
    std::string name_for(const std::filesystem::path& path);
    std::optional<std::filesystem::path> find_header(File& from, std::string_view name) const;

    const RtlSources& sources_;
    std::deque<File> files_;
    std::map<std::filesystem::path, File*> by_real_path_;
    std::set<std::string> names_;
    std::vector<File*> candidates_;
    std::size_t listed_ = 0;
    std::map<std::string, std::filesystem::path, std::less<>> by_module_;
    std::size_t bytes_ = 0;
};

} // namespace oddcore
