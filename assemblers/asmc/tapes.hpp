#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/isa/odra/loadable_tape.hpp"
#include "oddcore/isa/odra/teleprinter.hpp"

#include <map>
#include <string>
#include <variant>
#include <vector>

namespace oddcore::asmc {

/// A source file. If it is a tape, its text is what the tape prints, and its rows are kept too.
struct SourceText {
    const TextFile* file = nullptr;
    Span whole;
    bool is_tape = false;
    Bytes rows;
    std::vector<odra::CharacterSet> set_at_row;
    std::vector<std::uint32_t> row_of; ///< For each byte of the text.
};

/// Throws Error if the bytes are not what the name says: a tape for `.pt5`, otherwise text.
SourceText add_source(Sources& sources, const std::string& name, std::string bytes,
                      Encoding encoding);

enum class Channels : std::uint8_t { five, eight };

/// The files of WSTAW, WDANE and WDANEX. Each is read once, so both passes see the same.
class Tapes {
public:
    Tapes(Sources& sources, const AssemblyOptions& options,
          const std::filesystem::path& main_source);

    /// These throw StatementError at `site` for a tape that is missing or damaged.
    const SourceText& text(unsigned number, Span site);
    const odra::TapeContents& data(unsigned number, Channels channels, Span site);

    /// Of a tape that has been read.
    std::string name(unsigned number) const { return files_.at(number).string(); }

private:
    void find(unsigned number, const std::vector<std::string_view>& extensions, Span site);

    struct Failure {
        std::string cause;
        bool is_damage = false;
    };

    Sources& sources_;
    Encoding encoding_;
    std::vector<std::filesystem::path> folders_;
    std::map<std::uint64_t, std::filesystem::path> files_;
    std::map<unsigned, std::variant<Failure, SourceText>> texts_;
    std::map<std::pair<unsigned, Channels>, std::variant<Failure, odra::TapeContents>> data_;
};

} // namespace oddcore::asmc
