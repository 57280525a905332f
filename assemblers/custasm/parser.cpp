#include "oddcore/assemblers/custasm/parser.hpp"

#include "oddcore/assemblers/custasm/label_file.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::custasm {
namespace {

/// For a name that is no label even at the end of the source.
std::string why_undefined(const Names& names, NameId id, bool starts_line) {
    const Name& name = names[id];
    const std::string quoted = in_quotes(name.spelling);
    if (name.meaning == Name::Meaning::symbol) {
        return fmt::format("the symbol {} is used before its definition", quoted);
    }
    if (starts_line) {
        return name.starts_instruction
                   ? fmt::format("the instruction {} is used before its definition", quoted)
                   : fmt::format("{} is neither an instruction nor a label{}", quoted,
                                 names.suggestion_for(id));
    }
    return id == keyword::val
               ? "'val' has a value only in an argument's override"
               : fmt::format("undefined label {}{}", quoted, names.suggestion_for(id));
}

} // namespace

Parser::Parser(Context& context, Program& program, Assembly& assembly, IncludedFiles& files,
               Span main_file)
    : context_(context), program_(program), files_(files), reader_(context, main_file),
      line_(context.sources), matcher_(context, program.instructions, line_),
      settings_(assembly, files, program.evaluator) {}

void Parser::parse() {
    std::vector<Expressions::EarlyUse>& early_uses = program_.expressions.early_uses;
    while (!context_.reporter.full() && reader_.read(line_)) {
        const std::size_t uses_before = early_uses.size();
        try {
            parse_labels();
            parse_statement();
        } catch (StatementError& error) {
            early_uses.resize(uses_before);
            context_.report(std::move(error.diagnostic));
        }
    }
    if (!context_.reporter.definitions_lost()) {
        report_undefined_names();
    }
}

void Parser::parse_labels() {
    for (; line_.peek().kind == Token::Kind::word && line_.peek(1).name == ':';
         line_.position += 2) {
        context_.names.define_label(line_.peek().name, Name::Meaning::label,
                                    static_cast<std::uint32_t>(program_.statements.size()),
                                    line_.peek().span);
    }
}

void Parser::parse_statement() {
    if (line_.at_end()) {
        return;
    }
    context_.at = line_.rest();
    const NameId first = line_.peek().name;
    if (line_.accept(keyword::def)) {
        parse_def();
    } else if (line_.is_broken) {
        return;
    } else if (line_.accept(keyword::set)) {
        constexpr std::size_t steps_per_setting = 256; // LIBRARY asks the file system
        context_.budget.spend(steps_per_setting, "settings");
        settings_.set(line_);
    } else if (first >= keyword::include && first <= keyword::labels &&
               !context_.names[first].starts_instruction &&
               (line_.peek(1).name == '(' || line_.peek(1).kind == Token::Kind::string)) {
        parse_file_directive();
    } else if (context_.names[first].starts_instruction) {
        parse_instruction();
    } else if (!context_.names[first].has_faulty_definition) {
        parse_data();
    }
}

void Parser::parse_def() {
    Name unnamed;
    Name& name =
        line_.peek().kind == Token::Kind::word ? context_.names[line_.peek().name] : unnamed;
    const bool was_faulty = std::exchange(name.has_faulty_definition, true);
    if (!line_.is_broken) {
        program_.instructions.add(
            parse_definition(line_, context_, program_.expressions, program_.evaluator));
        name.has_faulty_definition = was_faulty;
    }
}

void Parser::parse_file_directive() {
    constexpr std::size_t steps_per_file = 256;
    constexpr std::size_t longest_prefix = 64;
    const Span span = line_.rest();
    const NameId directive = line_.take().name;
    context_.budget.spend(steps_per_file, "expanding symbols and includes");
    if (context_.reporter.has_error_at(span.offset)) {
        context_.budget.spend(steps_per_file,
                              "errors that recur"); // without reading a bad file again
        return;
    }
    try {
        line_.expect('(');
        const Token& name = line_.take_string("a file name in double quotes");
        std::string_view prefix;
        if (directive == keyword::labels && line_.accept(',')) {
            prefix = unquoted(line_.take_string("a prefix in double quotes"));
            if (prefix.size() > longest_prefix) {
                refuse_more_than(longest_prefix, "characters in a prefix");
            }
        }
        line_.expect(')');
        line_.expect_end();
        const TextFile& from = context_.sources.file_of(name.span);
        if (directive == keyword::include) {
            reader_.include(files_.text(unquoted(name), from), span);
        } else if (directive == keyword::labels) {
            Span file = files_.text(unquoted(name), from);
            reader_.credit(file);
            file.origin = context_.sources.enter(Sources::Via::include, span);
            import_labels(context_, file, prefix);
        } else {
            program_.binaries.push_back(files_.binary(unquoted(name), from, limits::image_bytes));
            add({span,
                 Statement::Kind::binary,
                 {},
                 static_cast<std::uint32_t>(program_.binaries.size() - 1)});
        }
        return;
    } catch (StatementError& error) {
        context_.report(std::move(error.diagnostic));
    } catch (const Error& error) {
        context_.report(span, error.what());
    }
    if (directive == keyword::include || directive == keyword::labels) {
        context_.reporter.lose_definitions();
    }
}

void Parser::parse_instruction() {
    const Span span = line_.rest();
    const Token& first = line_.peek();
    const std::optional<std::uint32_t> index = matcher_.match();
    if (!index) {
        if (!context_.names[first.name].has_faulty_definition) {
            context_.report(
                {Severity::error, span,
                 fmt::format("no definition of {} matches this", in_quotes(first.text())), 0,
                 matcher_.nearest()});
        }
        return;
    }
    const Signature& signature = program_.instructions.signature(*index);
    const Statement statement{span,
                              Statement::Kind::instruction,
                              settings_.format(),
                              static_cast<std::uint32_t>(program_.values.size()),
                              *index,
                              static_cast<std::uint16_t>(signature.overloads.size()),
                              signature.by_size(settings_.format().bit_addresses).front()};
    for (const Matcher::Range argument : matcher_.arguments()) {
        line_.position = argument.first;
        program_.values.push_back(program_.expressions.parse(line_, {.end = argument.end}));
    }
    add(statement);
}

void Parser::parse_data() {
    std::vector<Expressions::EarlyUse>& early_uses = program_.expressions.early_uses;
    const std::size_t uses_before = early_uses.size();
    const Token& first = line_.peek();
    const bool may_be_instruction =
        first.kind == Token::Kind::word && !context_.names[first.name].is_label();
    try {
        do {
            const Expression chunk = program_.expressions.parse(line_, {.in_list = true});
            program_.values.push_back(chunk);
            add({chunk.span, Statement::Kind::chunk, settings_.format(),
                 static_cast<std::uint32_t>(program_.values.size() - 1)});
            if (!line_.accept(',') && !line_.peek().follows_gap) {
                line_.expected("an operator, or a space or ',' before the next value");
            }
        } while (!line_.at_end());
    } catch (StatementError& error) {
        if (!may_be_instruction) {
            throw;
        }
        // Which mistake this is depends on whether the first word turns out to be a label.
        if (doubtful_lines_.size() < Diagnostics::cap) {
            doubtful_lines_.try_emplace(first.span.offset, first.name, std::move(error.diagnostic));
        }
        early_uses.resize(uses_before + 1);
        context_.budget.spend(Context::steps_per_error, "errors that recur");
    }
    for (std::size_t i = uses_before; may_be_instruction && i < early_uses.size(); ++i) {
        early_uses[i].first_in_line = first.name;
    }
}

void Parser::add(const Statement& statement) {
    if (program_.statements.size() == limits::statements) {
        refuse_more_than(limits::statements, "instructions and data chunks");
    }
    const std::int64_t bits = program_.bits_of(statement);
    least_bits_ += bits;
    require_room_for(least_bits_);
    program_.statements.push_back(statement);
    program_.addresses.append(bits);
    context_.budget.earn(Budget::per_statement);
}

void Parser::report_undefined_names() {
    const Names& names = context_.names;
    for (auto& [offset, line] : doubtful_lines_) {
        if (names[line.first].is_label()) {
            context_.report(std::move(line.second));
        }
    }
    std::set<NameId> reported;
    for (const Expressions::EarlyUse& use : program_.expressions.early_uses) {
        const bool starts_line = use.first_in_line == use.name;
        const bool follows_unknown_instruction =
            !starts_line && use.first_in_line != no_name && !names[use.first_in_line].is_label();
        if (!names[use.name].is_label() && !follows_unknown_instruction &&
            !context_.reporter.full() && reported.insert(use.name).second) {
            context_.report(use.span, why_undefined(names, use.name, starts_line));
        }
    }
}

} // namespace oddcore::custasm
