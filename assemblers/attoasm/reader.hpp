#pragma once

#include "oddcore/assemblers/attoasm/labels.hpp"
#include "oddcore/assemblers/attoasm/limits.hpp"
#include "oddcore/assemblers/attoasm/names.hpp"
#include "oddcore/assemblers/reporter.hpp"

#include <array>
#include <string_view>
#include <vector>

namespace oddcore::attoasm {

/// The start of the next token. The parser measures the rest, since `101` is a number in one place
/// and three instructions in another.
struct Token {
    char first = 0;       ///< 0 at the end of the source.
    bool spaced = false;  ///< It follows white space, or starts a symbol's text.
    char defining = 0;    ///< The `{` or `:` after a name that is being defined.
    Name* name = nullptr; ///< If it is a name.
};

/// Reads through the source, its includes and the text of each symbol that it uses.
class Reader {
public:
    /// A place from which span_since() measures.
    enum class Mark : std::uint8_t { statement, operand };

    Reader(Sources& sources, Span main_file, Names& names, Labels& labels, Reporter& reporter);

    /// Passes white space and the ends of texts, and expands symbols, until it is at a token.
    const Token& peek() {
        if (!peeked_) {
            find_token();
        }
        return token_;
    }

    /// What is left of the innermost text. A token never goes on past it.
    std::string_view rest() const { return {text_->next, text_->end}; }

    std::string_view take(std::size_t size) {
        const std::string_view taken(text_->next, size);
        text_->next += size;
        taken_ = here();
        peeked_ = false;
        return taken;
    }

    /// `part` must lie in the innermost text.
    std::uint32_t offset_of(std::string_view part) const { return text_->offset_of(part.data()); }
    Span span_of(std::string_view part);

    void set(Mark mark) { marks_[static_cast<std::size_t>(mark)] = here(); }
    std::uint32_t offset_of(Mark mark) const { return place_of(mark).offset; }
    /// All that was taken since the mark, in the innermost text that holds the whole of it.
    Span span_since(Mark mark);

    /// Goes on in `file`, and afterwards here again.
    void include(Span file);
    bool is_reading(Span file) const;

    /// Pays off reading with output. See limits::reading_debt.
    void credit(std::size_t bytes) {
        debt_ -= limits::credit_per_byte * static_cast<std::int64_t>(bytes);
    }
    void charge(std::int64_t characters);

    /// If the next token is on a later line than all of the statement so far, it more likely
    /// starts another one. Then this steps back out of any symbols to it, and returns true.
    bool stop_at_line_end();
    /// After an error, moves on to where a statement is likely to start.
    void skip_statement();

private:
    struct Text {
        const char* begin;
        const char* next;
        const char* end;
        const char* charged; ///< The debt covers the text up to here.
        std::uint32_t base;  ///< The offset of `begin`.
        Span site;           ///< Its origin is valid only in a recorded text.
        std::uint32_t origin;
        Sources::Via via;

        std::uint32_t offset_of(const char* place) const {
            return base + static_cast<std::uint32_t>(place - begin);
        }
    };

    /// When its text ends, a place moves out to what brought that text in.
    struct Place {
        std::uint32_t depth = 0;
        std::uint32_t offset = 0;
    };

    Place here() const { return {depth_, text_->offset_of(text_->next)}; }
    Place place_of(Mark mark) const { return marks_[static_cast<std::size_t>(mark)]; }
    void find_token();
    bool read_name();
    void enter(Sources::Via via, std::string_view text, std::uint32_t base, Span site);
    void leave(bool finished);
    void abandon_to(std::uint32_t depth);
    void refuse_if_hopeless();
    [[noreturn]] void refuse_nesting(std::string_view name);
    std::uint32_t origin_at(std::uint32_t depth);
    bool starts_statement();
    std::size_t skipped_size() const;

    Sources& sources_;
    Names& names_;
    Labels& labels_;
    Reporter& reporter_;

    std::vector<Text> texts_; ///< The main file first. Those past `depth_` are spare.
    Text* text_ = nullptr;
    std::uint32_t depth_ = 0;
    /// Texts up to this depth have an origin. Most never need one, as they only give a number.
    std::uint32_t recorded_depth_ = 0;
    std::uint32_t last_origin_ = 0;
    std::vector<std::uint32_t> open_files_; ///< Their offsets.
    std::int64_t debt_ = 0;
    std::uint64_t expansions_ = 0;
    std::uint64_t next_forecast_ = std::uint64_t{1} << 20U; ///< Each comes twice as late.

    Token token_;
    bool peeked_ = false;
    std::array<Place, 2> marks_;
    Place taken_; ///< The end of the last token.
};

} // namespace oddcore::attoasm
