#pragma once

#include "oddcore/assemblers/custasm/context.hpp"
#include "oddcore/assemblers/custasm/line.hpp"

#include <optional>
#include <set>
#include <vector>

namespace oddcore::custasm {

/// Turns files into lines of tokens. It defines and expands the symbols on the way.
class Reader {
public:
    Reader(Context& context, Span main_file);

    /// False after the last line.
    bool read(Line& line);

    /// The file's lines come next. Throws StatementError for a cycle.
    void include(Span file, Span site);

    /// Adds to the budget for a file that is new.
    void credit(Span file);

private:
    struct Text {
        std::string_view rest;
        Span whole;
        NameId symbol = no_name; ///< None for a file.
        bool has_ended = false;

        Span next(std::size_t size) const;
    };

    void enter(Span text, NameId symbol);
    /// Returns whether there was one.
    bool skip_gap(Line& line);
    Token scan(Line& line);
    void add_word(const Token& word, Line& line);
    bool accept_equ();
    void define_symbol(const Token& name, Line& line);
    void expand(const Token& use, Line& line);
    void lose_the_rest(std::size_t opening_size, std::string error, Line& line);

    Context& context_;
    std::vector<Text> texts_; ///< The main file first.
    std::set<std::uint32_t> files_seen_;
    /// A symbol's text follows a gap if its use does, whatever stands after its brace.
    std::optional<bool> gap_before_use_;
};

} // namespace oddcore::custasm
