#include "oddcore/assemblers/asmc/pass.hpp"

#include "oddcore/assemblers/asmc/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace oddcore::asmc {
namespace {

Diagnostic unclosed_error(Span opening) {
    if (opening.length == 1) {
        return error(Byk::bad_text, opening, "this text has no closing apostrophe");
    }
    return error(Byk::unnumbered, opening, "this comment has no closing '*/'");
}

/// Takes the name that starts the line, if there is one.
void read_label(Statement& statement, bool is_active) {
    Lexer& lexer = statement.lexer;
    if (lexer.at_end() || !lexer.is_touching()) {
        return;
    }
    const Token& first = lexer.peek();
    if (first.kind == Token::Kind::name) {
        statement.label = lexer.next();
    } else if (is_active || Conditions::is_clause(first)) {
        statement.complain(Byk::not_a_label, first.span,
                           fmt::format("{} cannot be a label; only a label starts a line, so put a "
                                       "space before anything else",
                                       first.describe()));
    }
}

} // namespace

PassResult Pass::run(const SourceText& main_text) {
    read_text({&main_text}, {});
    job_.has_lost_text = job_.has_lost_text || conditions_.has_lost_text();
    odra::Loadable program{layout_.take_blocks(), start_};
    const bool has_code = !program.blocks.front().words.empty();
    return {std::move(program), printout_.finish(has_code), printout_.has_errors(), !is_stopped_};
}

void Pass::read_text(Reading reading, Span site) {
    const SourceText& source = *reading.source;
    const std::string_view text = source.file->text();
    bytes_ += text.size();
    if (bytes_ > max_source_bytes) {
        const Diagnostic excess =
            error(Byk::unnumbered, site,
                  fmt::format("the source exceeds the limit of {} bytes", max_source_bytes));
        report(statements_++, excess, {source.whole.offset}, reading);
        is_stopped_ = true;
    }
    for (std::size_t offset = 0; offset < text.size() && !has_text_ended_ && !is_stopped_;) {
        const Extent extent = measure_statement(source, offset, reading.origin);
        read_statement(reading, extent, offset);
        offset += extent.text.size() + 1;
    }
    const bool has_ended = std::exchange(has_text_ended_, false);
    const std::optional<Diagnostic> unclosed = conditions_.close_all(reading.origin);
    if (has_ended || is_stopped_) {
        return;
    }
    const auto last = static_cast<std::uint32_t>(text.size() - (text.ends_with('\n') ? 1 : 0));
    const Span end{source.whole.offset + last, 0, reading.origin};
    report(statements_++,
           unclosed.value_or(error(Byk::unnumbered, end, "the text ends without KONIEC")), end,
           reading);
}

void Pass::read_statement(Reading& reading, const Extent& extent, std::size_t offset) {
    const std::size_t number = statements_++;
    const Span start{reading.source->whole.offset + static_cast<std::uint32_t>(offset), 0,
                     reading.origin};
    const std::size_t first_line = lines_ + 1;
    lines_ += static_cast<std::size_t>(std::ranges::count(extent.text, '\n')) + 1;
    const std::size_t last_line = lines_;
    Statement statement{Lexer(*reading.source, extent.text, start),
                        reading,
                        job_.names,
                        stage_,
                        layout_.location(),
                        extent.tokens};
    statement.reports_undefined = !job_.has_lost_text && !job_.failed.contains(number);
    try {
        if (lines_ > max_source_lines) {
            throw LimitReached(
                Byk::unnumbered, start,
                fmt::format("the source exceeds the limit of {} lines", max_source_lines));
        }
        printout_.source(extent.text, first_line, reading.is_inserted() ? '+' : '.');
        if (extent.unclosed) {
            statement.complain(unclosed_error(*extent.unclosed));
            job_.has_lost_text = has_text_ended_ = true;
        } else {
            dispatch(statement);
        }
    } catch (const LimitReached& limit) {
        statement.fault = limit.diagnostic;
        job_.failed.erase(number);
        is_stopped_ = true;
    } catch (const StatementError& failure) {
        statement.complain(failure.diagnostic);
    }
    if (statement.fault) {
        const Span at = statement.fault->span;
        report(number, *statement.fault, at.offset < start.offset ? statement.span : at, reading);
        if (statement.fault->code != static_cast<int>(Byk::falls_through)) {
            layout_.forget_last_instruction();
        }
    }
    reading.lines_elsewhere += lines_ - last_line;
}

void Pass::dispatch(Statement& statement) {
    Lexer& lexer = statement.lexer;
    read_label(statement, conditions_.is_active());
    if (Conditions::is_clause(lexer.peek())) {
        clause(statement, lexer.next());
        return;
    }
    if (!conditions_.is_active() || directive(statement)) {
        return;
    }
    define_label(statement, statement.location);
    if (lexer.accept("DS")) {
        data(statement);
    } else if (!lexer.at_end()) {
        instruction(statement);
    } else if (statement.label) {
        printout_.directive(head_of(statement), "EQU", statement.location);
    }
}

void Pass::report(std::size_t statement, const Diagnostic& diagnostic, Span at,
                  const Reading& reading) {
    Diagnostics& diagnostics = job_.assembly.diagnostics;
    if (job_.failed.insert(statement).second) {
        diagnostics.add(diagnostic);
        printout_.error(diagnostic, at, reading);
    }
    is_stopped_ = is_stopped_ || diagnostics.full();
}

void Pass::warn(const Statement& statement, std::string_view kind, std::string_view explanation) {
    if (stage_ == Stage::analysis && !statement.fault) {
        job_.assembly.diagnostics.add({Severity::warning, statement.span,
                                       fmt::format("HAK00 ADNOTACJA: {}: {}", kind, explanation)});
        printout_.warning(kind, statement.span, statement.reading);
    }
}

void Pass::define_label(Statement& statement, const std::optional<Value>& value) {
    if (!statement.label) {
        return;
    }
    const Token label = *statement.label;
    const std::string key = statement.full_name(label);
    if (key.empty()) {
        return;
    }
    const std::size_t line = statement.reading.line_of(label.span);
    Name& name = job_.names.mention(key, label.span, line);
    if (name.is_defined_by_now(stage_)) {
        Diagnostic twice = error(Byk::defined_twice, label.span,
                                 fmt::format("{} is already defined{}", in_quotes(label.word),
                                             name.is_predefined() ? " by the assembler" : ""));
        if (!name.is_predefined()) {
            twice.notes.push_back({name.span, "the first definition is here"});
        }
        statement.complain(std::move(twice));
        return;
    }
    name.value = value.value_or(Value::unknown());
    name.is_identifier = !value;
    name.defined_in = stage_;
    name.span = label.span;
    name.line = line;
}

RowHead Pass::head_of(Statement& statement) const {
    return {lines_, statement.reading.is_inserted() ? '+' : '.', statement.label_name()};
}

void Pass::map_words(odra::Address address, std::size_t words, Span span) {
    while (words > 0 && stage_ == Stage::generation && !layout_.is_quasi()) {
        const std::size_t before_wrap = std::min<std::size_t>(words, odra::memory_words - address);
        job_.assembly.map.add(0, address, before_wrap, span);
        words -= before_wrap;
        address = 0;
    }
}

void Pass::note_label(odra::Address word, std::optional<odra::Address> label, bool is_next) {
    if (label && stage_ == Stage::generation && !layout_.is_quasi()) {
        job_.assembly.label_uses.push_back({word, *label, is_next});
    }
}

void Pass::instruction(Statement& statement) {
    odra::Word word = 0;
    bool has_default_next = false;
    try {
        const Instruction instruction = read_instruction(statement);
        word = instruction.fields.word();
        has_default_next = instruction.has_default_next;
        note_label(layout_.load_address(), instruction.n.label, false);
        note_label(layout_.load_address(), instruction.k.label, true);
        printout_.instruction(head_of(statement), instruction);
        if (instruction.opcode->pao) {
            warn(statement, "PAO",
                 "this instruction reads its cell, and so does not write the result back to it");
        }
    } catch (const LimitReached&) {
        throw;
    } catch (const StatementError& failure) {
        statement.complain(failure.diagnostic); // it still takes its word
    }
    map_words(layout_.load_address(), 1, statement.span);
    if (layout_.in_segment()) {
        map_words(layout_.location().number, 1, statement.span); // where it will run
    }
    layout_.put_instruction(statement, word, has_default_next);
}

void Pass::data(Statement& statement) {
    const odra::Address address = layout_.load_address();
    std::size_t words = 0;
    RowHead head = head_of(statement);
    try {
        do {
            statement.location = layout_.location();
            const Constant constant = read_constant(statement);
            printout_.constant(head, constant);
            head.label.clear();
            layout_.put(statement, constant);
            words += constant.total();
        } while (statement.lexer.accept(",") || !statement.lexer.at_end());
    } catch (const LimitReached&) {
        throw;
    } catch (const StatementError& failure) {
        statement.complain(failure.diagnostic);
        layout_.put(statement, {{0}});
    }
    map_words(address, words, statement.span);
    for (const odra::Address label : statement.labels_used) {
        note_label(address, label, false);
    }
}

} // namespace oddcore::asmc
