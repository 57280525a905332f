#pragma once

#include "oddcore/assemblers/asmc/instruction.hpp"
#include "oddcore/assemblers/asmc/layout.hpp"

#include <string>
#include <string_view>

namespace oddcore::asmc {

/// The columns that start a row of the second pass's printout.
struct RowHead {
    std::size_t line = 0;
    char source = '.'; ///< `.` main text, `+` WSTAW, `:` WDANE, `!` WDANEX
    std::string label;
};

/// What one pass prints. The first shows the source and the second its code, so each ignores the
/// calls that are meant for the other.
class Printout {
public:
    Printout(Stage stage, const Sources& sources, const Layout& layout);

    void mount(unsigned tape, std::string_view reader);
    /// `at` lies in the statement that `reading` has come to.
    void error(const Diagnostic& diagnostic, Span at, const Reading& reading);
    void warning(std::string_view kind, Span at, const Reading& reading);

    void source(std::string_view lines, std::size_t first_line, char source);

    // These show the layout's present location.
    void directive(const RowHead& head, std::string_view name,
                   const std::optional<Value>& argument = {});
    void instruction(const RowHead& head, const Instruction& instruction);
    void constant(RowHead head, const Constant& constant);
    void annotation(std::string_view text);

    bool has_errors() const { return has_errors_; }
    /// Adds the verdict, and gives the text away.
    std::string finish(bool has_code);

private:
    std::string range(Span span, const Reading& reading) const;
    void row(const RowHead& head, std::size_t offset, std::string_view content);

    Stage stage_;
    const Sources& sources_;
    const Layout& layout_;
    std::string text_;
    bool has_errors_ = false;
    bool has_warnings_ = false;
};

struct NamesPrintout {
    std::string text;
    bool allows_code = true; ///< Whether the original would go on to its second pass.
};

NamesPrintout print_names(const Names& names, const Sources& sources, bool has_errors);

} // namespace oddcore::asmc
