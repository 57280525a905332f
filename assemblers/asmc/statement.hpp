#pragma once

#include "oddcore/assemblers/asmc/errors.hpp"
#include "oddcore/assemblers/asmc/lexer.hpp"
#include "oddcore/assemblers/asmc/names.hpp"

#include <optional>
#include <string>

namespace oddcore::asmc {

/// One reading of a source: of the main text, or for one WSTAW.
struct Reading {
    const SourceText* source = nullptr;
    std::uint32_t origin = 0;
    unsigned local_prefix = 0;
    /// The printouts count lines through all texts. These many came from other texts.
    std::size_t lines_elsewhere = 0;

    bool is_inserted() const { return origin != 0; }
    std::size_t line_of(Span span) const {
        return lines_elsewhere + source->file->line_at(span.offset - source->whole.offset);
    }
};

/// A statement that is being read, and what its expressions may refer to.
///
/// Both passes must lay the program out alike. So a fault that only the second can see is a
/// complaint, after which reading goes on, wherever the statement's size depends on that.
struct Statement {
    Lexer lexer;
    const Reading& reading;
    Names& names;
    Stage stage;
    Value location;
    Span span; ///< From its first token to its last.
    std::optional<Token> label;
    std::string defining; ///< The name to which this statement's argument gives a value.
    bool reports_undefined = true;
    std::optional<Diagnostic> fault;        ///< The first one, which alone is reported.
    std::vector<odra::Address> labels_used; ///< That of each expression that has one.

    void complain(Diagnostic diagnostic);
    void complain(Byk byk, Span where, std::string_view explanation) {
        complain(error(byk, where, explanation));
    }

    /// The key of a name in Names. Empty, after a complaint, if the name is not valid.
    std::string full_name(const Token& name);
    /// That of the label, or empty.
    std::string label_name() { return label ? full_name(*label) : ""; }

    [[noreturn]] void expected(Byk byk, std::string_view what);
    void expect(std::string_view spelling, Byk byk = Byk::not_understood);
    void expect_end();
};

} // namespace oddcore::asmc
