#include "oddcore/assemblers/asmc/pass.hpp"
#include "oddcore/assemblers/asmc/texts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace oddcore::asmc {
namespace {

/// The argument that gives the label its value. It is unknown after an error, and the label is
/// defined all the same, so that its uses raise no more.
Argument read_definition(Statement& statement) {
    statement.defining = statement.label_name();
    if (const Name* name = statement.names.find(statement.defining);
        name != nullptr && name->is_defined_by_now(statement.stage)) {
        statement.defining.clear(); // defining it twice is the error to report
    }
    try {
        const Argument argument = read_expression(statement, Needed::now);
        statement.expect_end();
        return argument;
    } catch (const LimitReached&) {
        throw;
    } catch (const StatementError& failure) {
        statement.complain(failure.diagnostic);
        return {Value::unknown(), statement.span};
    }
}

void require_free_reader(const Statement& statement, const Token& keyword) {
    if (statement.reading.is_inserted()) {
        fail(Byk::reader_busy, keyword.span,
             keyword.word +
                 " cannot be used in an inserted text, as both 5-channel readers are busy");
    }
}

std::string_view name_of_end(odra::TapeContents::End end) {
    switch (end) {
    case odra::TapeContents::End::checksum: return "UDANE";
    case odra::TapeContents::End::blank_tape: return "ZDANE";
    default: return "NDANE";
    }
}

} // namespace

bool Pass::directive(Statement& statement) {
    using Handler = void (Pass::*)(Statement&, const Token&);
    static const std::map<std::string_view, Handler> handlers{
        {"EQU", &Pass::equate},        {"BLOK", &Pass::block},
        {"QBLOK", &Pass::block},       {"NAF", &Pass::begin_segment},
        {"KOF", &Pass::end_segment},   {"BYK", &Pass::message},
        {"NOTA", &Pass::message},      {"WSTAW", &Pass::insert_text},
        {"WDANE", &Pass::insert_data}, {"WDANEX", &Pass::insert_data},
        {"KONIEC", &Pass::end},
    };
    const auto found = handlers.find(statement.lexer.peek().word);
    if (found == handlers.end()) {
        return false;
    }
    (this->*found->second)(statement, statement.lexer.next());
    return true;
}

void Pass::clause(Statement& statement, const Token& keyword) {
    const bool is_reached = conditions_.is_reached(keyword);
    if (is_reached && keyword.is("AIF")) {
        define_label(statement, statement.location);
    }
    const std::optional<Value> condition = conditions_.read_clause(statement, keyword);
    if (is_reached) {
        printout_.directive(head_of(statement), keyword.word, condition);
    }
}

void Pass::equate(Statement& statement, const Token& keyword) {
    const Value value = read_definition(statement).value;
    define_label(statement, value);
    printout_.directive(head_of(statement), keyword.word, value);
}

void Pass::require_no_segment(Statement& statement, const Token& keyword) {
    if (layout_.in_segment()) {
        Diagnostic open =
            error(Byk::segment_open, keyword.span,
                  "KOF must end the segment that NAF began before this " + keyword.word);
        open.notes.push_back({segment_start_.span, "the NAF is here"});
        statement.complain(std::move(open));
        layout_.end_segment();
    }
}

void Pass::block(Statement& statement, const Token& keyword) {
    require_no_segment(statement, keyword);
    const bool has_argument = !statement.lexer.at_end();
    if (keyword.is("QBLOK")) {
        layout_.begin_quasi_block(has_argument ? read_definition(statement).value : Value{});
    } else {
        const Value address =
            has_argument
                ? as_unindexed(statement, read_definition(statement), "the address of a BLOK").value
                : Value::unknown();
        layout_.begin_block(address.is_known ? address.number : layout_.load_address());
    }
    define_label(statement, layout_.location());
    printout_.directive(head_of(statement), keyword.word, layout_.location());
}

void Pass::begin_segment(Statement& statement, const Token& keyword) {
    define_label(statement, std::nullopt);
    require_no_segment(statement, keyword);
    // Even after an error the segment begins, so that its KOF is not another.
    segment_start_ = {statement.label_name(), keyword.span};
    layout_.begin_segment(layout_.location().number);
    const Argument track =
        as_unindexed(statement, read_expression(statement, Needed::now), "the track of NAF");
    statement.expect_end();
    layout_.end_segment();
    layout_.begin_segment(track.value.number);
    printout_.directive(head_of(statement), keyword.word, layout_.location());
}

void Pass::end_segment(Statement& statement, const Token& keyword) {
    if (!layout_.in_segment()) {
        fail(Byk::no_segment, keyword.span, "KOF has no NAF before it");
    }
    layout_.end_segment();
    match_identifier(statement, segment_start_.identifier, "NAF", segment_start_.span);
    statement.expect_end();
    printout_.directive(head_of(statement), keyword.word);
}

void Pass::message(Statement& statement, const Token& keyword) {
    Lexer& lexer = statement.lexer;
    define_label(statement, statement.location);
    const Value number = read_plain_number(statement, "the number of a message").value;
    statement.expect(",");
    const Token token = lexer.peek();
    if (token.kind != Token::Kind::text) {
        statement.expected(Byk::not_understood, "a text in apostrophes");
    }
    lexer.skip_blanks();
    asmc::read_text(lexer, "0", token.span);
    lexer.accept_character('.');
    statement.expect_end();

    const std::string text = unquoted(token.text);
    std::string explanation = fmt::format("{} (number 0c{:o})", text, number.number);
    std::ranges::replace(explanation, '\n', ' ');
    if (keyword.is("BYK")) {
        fail(Byk::raised_by_program, statement.span, explanation);
    }
    warn(statement, keyword.word, explanation);
    printout_.directive(head_of(statement), keyword.word, number);
    printout_.annotation(text);
}

void Pass::insert_text(Statement& statement, const Token& keyword) {
    define_label(statement, statement.location);
    const bool had_lost_text = std::exchange(job_.has_lost_text, true);
    require_free_reader(statement, keyword);
    const Argument tape = read_plain_number(statement, "the number of a tape");
    statement.expect_end();
    if (!tape.value.is_known) {
        return;
    }
    const SourceText& source = job_.tapes.text(tape.value.number, tape.span);
    job_.has_lost_text = had_lost_text;

    RowHead head = head_of(statement);
    printout_.directive(head, keyword.word, tape.value);
    printout_.mount(tape.value.number, "PTR2");
    const std::uint32_t origin = job_.assembly.sources.enter(Sources::Via::include, statement.span);
    read_text({&source, origin, ++insertions_, lines_}, statement.span);
    printout_.directive({lines_, '+', std::move(head.label)}, "OSTAW", tape.value);
}

void Pass::insert_data(Statement& statement, const Token& keyword) {
    const bool is_wide = keyword.is("WDANEX");
    define_label(statement, std::nullopt);
    if (!is_wide) {
        require_free_reader(statement, keyword);
    } else if (!job_.parameters.is_umcs()) {
        fail(Byk::needs_umcs, keyword.span,
             "WDANEX needs the 8-channel reader of a UMCS machine, and SYSPARM describes another");
    }
    const Argument tape = read_plain_number(statement, "the number of a tape");
    Value address = Value::unknown();
    if (statement.lexer.accept(",") || !statement.lexer.at_end()) {
        address =
            as_unindexed(statement, read_expression(statement, Needed::now), "the address of data")
                .value;
    }
    statement.expect_end();
    require_no_segment(statement, keyword);
    if (!tape.value.is_known) {
        return;
    }
    RowHead head = head_of(statement);
    printout_.directive(head, keyword.word, tape.value);
    printout_.mount(tape.value.number, is_wide ? "PTR2'" : "PTR2");
    const odra::TapeContents& contents =
        job_.tapes.data(tape.value.number, is_wide ? Channels::eight : Channels::five, tape.span);

    head.source = is_wide ? '!' : ':';
    const RowHead unlabelled{head.line, head.source};
    const std::vector<odra::Block>& blocks = contents.program.blocks;
    for (const odra::Block& block : blocks) {
        const std::size_t distance = odra::memory_words + block.address - blocks.front().address;
        layout_.begin_block(address.is_known ? address.plus(distance).number : block.address);
        printout_.directive(unlabelled, "BLOK", layout_.location());
        map_words(layout_.load_address(), block.words.size(), statement.span);
        const Constant words{block.words};
        printout_.constant(unlabelled, words);
        layout_.put(statement, words);
    }
    layout_.begin_block(layout_.load_address());
    printout_.directive(head, fmt::format("{}{}", name_of_end(contents.end), is_wide ? "X" : ""),
                        tape.value);
    if (contents.end == odra::TapeContents::End::wrong_checksum) {
        fail(Byk::bad_data_tape, tape.span,
             fmt::format("the checksum of {} does not match its data",
                         job_.tapes.name(tape.value.number)));
    }
}

void Pass::end(Statement& statement, const Token& keyword) {
    has_text_ended_ = true;
    if (statement.label) {
        statement.complain(Byk::label_on_end, statement.label->span,
                           "KONIEC cannot have a label; put it on a line of its own");
        define_label(statement, statement.location);
    }
    if (auto unclosed = conditions_.close_all(statement.reading.origin)) {
        statement.complain(std::move(*unclosed));
    }
    if (statement.reading.is_inserted()) {
        return;
    }
    Value start;
    if (!statement.lexer.at_end()) {
        start =
            as_unindexed(statement, read_expression(statement, Needed::later), "the start address")
                .value;
        statement.expect_end();
        start_ = start.number;
    }
    printout_.directive(head_of(statement), keyword.word, start);
}

} // namespace oddcore::asmc
