#pragma once

#include "oddcore/assemblers/asmc/conditions.hpp"
#include "oddcore/assemblers/asmc/printouts.hpp"

#include <set>
#include <string>

namespace oddcore::asmc {

/// What the two passes share.
struct Job {
    Assembly& assembly;
    const odra::AsmcParameters& parameters;
    Tapes tapes;
    Names names;
    /// The statements, counted as they are read, whose error has been reported.
    std::set<std::size_t> failed;
    /// Whether some text went unread for an error, so that a name may only seem undefined.
    bool has_lost_text = false;
};

struct PassResult {
    odra::Loadable program;
    std::string printout;
    bool has_errors = false;
    bool is_complete = true; ///< False if it stopped at a limit, or at the cap on errors.
};

/// One reading of the whole program. pass.cpp goes through the statements, and directives.cpp
/// carries out those that are not instructions or data.
class Pass {
public:
    Pass(Job& job, Stage stage)
        : job_(job), stage_(stage), printout_(stage, job.assembly.sources, layout_) {}

    PassResult run(const SourceText& main_text);

private:
    /// A NAF that awaits its KOF.
    struct SegmentStart {
        std::string identifier;
        Span span;
    };

    void read_text(Reading reading, Span site);
    void read_statement(Reading& reading, const Extent& extent, std::size_t offset);
    void dispatch(Statement& statement);
    void report(std::size_t statement, const Diagnostic& diagnostic, Span at,
                const Reading& reading);
    void warn(const Statement& statement, std::string_view kind, std::string_view explanation);

    /// Gives the label, if there is one, this value. With none it becomes an identifier.
    void define_label(Statement& statement, const std::optional<Value>& value);
    RowHead head_of(Statement& statement) const;
    void map_words(odra::Address address, std::size_t words, Span span);
    void note_label(odra::Address word, std::optional<odra::Address> label, bool is_next);

    void instruction(Statement& statement);
    void data(Statement& statement);

    /// False, with nothing read, if the statement is not a directive.
    bool directive(Statement& statement);
    void clause(Statement& statement, const Token& keyword);
    void equate(Statement& statement, const Token& keyword);
    void block(Statement& statement, const Token& keyword);
    void begin_segment(Statement& statement, const Token& keyword);
    void end_segment(Statement& statement, const Token& keyword);
    void message(Statement& statement, const Token& keyword);
    void insert_text(Statement& statement, const Token& keyword);
    void insert_data(Statement& statement, const Token& keyword);
    void end(Statement& statement, const Token& keyword);
    void require_no_segment(Statement& statement, const Token& keyword);

    Job& job_;
    Stage stage_;
    Layout layout_;
    Printout printout_;
    Conditions conditions_;
    SegmentStart segment_start_;
    std::optional<odra::Address> start_;

    std::size_t statements_ = 0;
    std::size_t lines_ = 0;
    std::size_t bytes_ = 0;
    unsigned insertions_ = 0;
    bool has_text_ended_ = false;
    bool is_stopped_ = false;
};

} // namespace oddcore::asmc
