#pragma once

#include "oddcore/run/program.hpp"

#include <map>

namespace oddcore {

/// A line of a source file. For text from an expansion, it is the line that asked for that.
struct SourceLine {
    const TextFile* file = nullptr;
    std::size_t number = 0;

    explicit operator bool() const { return file != nullptr; }
    bool operator==(const SourceLine&) const = default;
    /// `file:line`, without the folder.
    std::string name() const;
};

/// Leads from the instruction memory's addresses to lines and labels, and back.
class SourceIndex {
public:
    /// The program must outlive it.
    explicit SourceIndex(const Program& program);

    /// Empty for an address that no statement filled.
    SourceLine line_at(std::uint64_t address) const {
        return lines_[address < line_of_address_.size() ? line_of_address_[address] : 0];
    }
    /// Where the code of this line starts, or else that of the next line that has any. A file that
    /// is included twice has two such places.
    std::vector<std::uint64_t> addresses_of(SourceLine line) const;

    /// The program's own file first. Empty for an image.
    const std::vector<const TextFile*>& files() const { return files_; }
    /// By its path or the end of it. Throws Error unless exactly one fits.
    const TextFile& file_named(std::string_view name) const;

    /// Null if there is none. Case and a label's @ count only if they have to.
    const Symbol* symbol_named(std::string_view name) const;
    /// As `loop` or `loop+4`. Empty if no symbol comes before the address.
    std::string label_of(std::size_t memory, std::uint64_t address) const;
    /// By memory and address.
    const std::vector<Symbol>& symbols() const { return symbols_; }

private:
    std::vector<const TextFile*> files_;
    std::vector<SourceLine> lines_{SourceLine()};
    std::vector<std::uint32_t> line_of_address_;
    std::vector<Symbol> symbols_;

    // These two are made on first use, since a program may have millions of lines and labels.
    mutable std::vector<std::uint32_t> line_starts_;               ///< Addresses, by file and line.
    mutable std::multimap<std::string, std::size_t> by_bare_name_; ///< In capitals, without the @.
};

} // namespace oddcore
