#pragma once

#include "oddcore/assemblers/packed_rows.hpp"
#include "oddcore/support/text_file.hpp"

#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

namespace oddcore {

/// A stretch of source text, and how the assembler came to read it.
struct Span {
    std::uint32_t offset = 0; ///< Counts through all files, one after another.
    std::uint32_t length = 0;
    std::uint32_t origin = 0; ///< An include or expansion. 0 is the main file's own text.

    /// From the start of this span to the end of a later one.
    Span through(Span last) const { return {offset, last.offset + last.length - offset, origin}; }
};

/// Every file of one assembly, and every include and expansion that led from text to text.
class Sources {
public:
    enum class Via : std::uint8_t { include, expansion };

    struct Line {
        const TextFile* file;
        std::size_t number;
    };

    Sources();

    /// Returns the span of the whole file. The first one added is the main file.
    Span add(TextFile file);

    /// Records that the text at `site` brings in other text. Returns that text's origin.
    std::uint32_t enter(Via via, Span site);

    /// The include statement, or the use of a symbol, that an origin other than 0 stands for.
    Span site_of(std::uint32_t origin) const { return origin_at(origin).site; }

    const TextFile& main_file() const { return files_.front().file; }
    std::vector<const TextFile*> files() const;
    std::vector<std::string> file_names() const;

    const TextFile& file_of(Span span) const { return entry_of(span).file; }
    std::string_view text(Span span) const;
    Line line_of(Span span) const;
    Excerpt excerpt(Span span) const;

    /// Steps out of all expansions, to the text in some file that the outermost one replaced.
    Span outside_expansions(Span span) const;

    /// The include statements that led to a span, outermost first, and then the span. Each is
    /// outside expansions, so together they say where it comes in reading order.
    std::vector<Span> route_to(Span span) const;

    /// The message, then a note for each include and expansion around it, innermost first.
    std::vector<Message> explain(Severity severity, Span span, std::string text) const;

private:
    struct Entry {
        TextFile file;
        std::uint32_t base;
    };
    struct Origin {
        Span site;
        std::uint32_t outermost; ///< The first of these nested expansions. 0 for an include.
    };

    const Entry& entry_of(Span span) const;
    Origin origin_at(std::uint32_t origin) const;

    std::deque<Entry> files_;
    PackedRows<4> origins_;
    std::uint32_t next_base_ = 0;
};

} // namespace oddcore
