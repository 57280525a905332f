#include "oddcore/assemblers/asmc/instruction.hpp"

#include <fmt/format.h>

#include <initializer_list>

namespace oddcore::asmc {
namespace {

using Kind = Token::Kind;

/// Each function reads a part of a formula, and returns it as the opcode table writes it.
class FormulaReader {
public:
    FormulaReader(Statement& statement, Parts& parts)
        : statement_(statement), lexer_(statement.lexer), parts_(parts),
          start_(statement.lexer.peek().span.offset) {}

    std::string read() {
        if (lexer_.accept("AC")) {
            return float_operation();
        }
        if (lexer_.accept("AM")) {
            return long_shift();
        }
        if (lexer_.accept("M")) {
            return product_or_quotient();
        }
        if (lexer_.accept("R")) {
            statement_.expect("=");
            return "R=" + sum();
        }
        if (starts_place()) {
            const std::string first = place();
            if (!lexer_.accept("=")) {
                return after_operand(first);
            }
            return first + "=" + (lexer_.accept("AC") ? "AC" + float_option() : sum());
        }
        if (const Token& token = lexer_.peek();
            !token.is("A") && !token.is("-") && !token.is("|") && !starts_term(token)) {
            statement_.expected(Byk::not_understood, "an instruction");
        }
        return sum(true);
    }

private:
    /// Takes the next token if it is one of these, and returns it.
    std::string accept_any(std::initializer_list<std::string_view> spellings) {
        for (const std::string_view spelling : spellings) {
            if (lexer_.accept(spelling)) {
                return std::string(spelling);
            }
        }
        return {};
    }

    void expect_all(std::initializer_list<std::string_view> spellings) {
        for (const std::string_view spelling : spellings) {
            statement_.expect(spelling);
        }
    }

    /// Takes `A=` if that comes next.
    bool accept_load() {
        Lexer ahead = lexer_;
        if (!ahead.accept("A") || !ahead.accept("=")) {
            return false;
        }
        lexer_ = ahead;
        return true;
    }

    /// A destination and an operand share the N field.
    void set_n(const Argument& argument) {
        if (!parts_.n) {
            parts_.n = argument;
            return;
        }
        const Value& left = parts_.n->value;
        const Value& right = argument.value;
        if (left.is_known && right.is_known &&
            (left.number != right.number || left.index != right.index)) {
            statement_.complain(Byk::sides_differ, argument.span,
                                fmt::format("the destination and the operand share one field, so "
                                            "they must be equal; they are 0c{} and 0c{}",
                                            left.printed().substr(1), right.printed().substr(1)));
        }
    }

    bool starts_place() { return lexer_.peek().is("[") || lexer_.peek().is_register(); }

    std::string place() {
        if (lexer_.peek().is_register()) {
            parts_.registers.push_back(lexer_.next());
            return "Bb";
        }
        if (!lexer_.accept("[")) {
            statement_.expected(Byk::not_understood, "'[address]' or a B register");
        }
        set_n(read_expression(statement_, Needed::later));
        statement_.expect("]", Byk::unclosed_bracket);
        return "[n]";
    }

    std::string operand() {
        if (starts_place()) {
            return place();
        }
        const Token first = lexer_.peek();
        if (!starts_term(first)) {
            statement_.expected(Byk::not_understood, "'[address]', a B register or a value");
        }
        const Argument term = read_term(statement_, Needed::later);
        if (first.kind == Kind::number && term.value.number == 0) {
            return "0";
        }
        if (first.kind == Kind::name && first.span.offset == start_ && !lexer_.at_end() &&
            !lexer_.peek().is("-") && !lexer_.peek().is("..")) {
            fail(Byk::not_understood, first.span,
                 in_quotes(first.text) + " is not an instruction; a label must start its line");
        }
        set_n(term);
        return "(n)";
    }

    std::string after_operand(const std::string& first) {
        if (!lexer_.accept("-")) {
            return first;
        }
        if (!lexer_.accept("A")) {
            statement_.expected(Byk::not_understood,
                                "'A' (an operand with operators in it needs parentheses)");
        }
        return first + "-A";
    }

    /// `is_whole` says that no destination came before, so that `A=` may start another form.
    std::string sum(bool is_whole = false) {
        const std::string load = accept_load() ? "A=" : "";
        if (lexer_.accept("-")) {
            return load + (lexer_.accept("A") ? "0-A" : "-" + operand());
        }
        if (lexer_.accept("|")) {
            const std::string inside = operand();
            statement_.expect("|");
            return load + "|" + inside + "|";
        }
        if (!lexer_.accept("A")) {
            return load + after_operand(operand());
        }
        const bool may_be_other = is_whole && !load.empty();
        const std::string operation = accept_any({"-", "+", "&", "^"});
        if (operation.empty()) {
            const std::string other = may_be_other ? shift_or_long_division() : "";
            return other.empty() ? load + "A+0" : other;
        }
        if (may_be_other && operation == "+" && lexer_.accept("OM")) {
            return "OKR n";
        }
        return load + "A" + operation + operand();
    }

    std::string shift(std::string_view mnemonic) {
        set_n(read_term(statement_, Needed::later));
        return std::string(mnemonic) + " n";
    }

    /// After `A=A`. Empty if neither follows.
    std::string shift_or_long_division() {
        for (const auto& [mark, mnemonic] :
             {std::pair{"<<<", "LL"}, {">>>", "LP"}, {"<<", "AL"}, {">>", "AP"}, {">><", "CP"}}) {
            if (lexer_.accept(mark)) {
                return shift(mnemonic);
            }
        }
        if (!lexer_.accept("//")) {
            return {};
        }
        statement_.expect("M");
        lexer_.accept(",");
        set_n(read_expression(statement_, Needed::later));
        return "DZD n";
    }

    std::string long_shift() {
        expect_all({"=", "AM"});
        const std::string mark = accept_any({"<<", ">>"});
        if (mark.empty()) {
            statement_.expected(Byk::not_understood, "'<<' or '>>'");
        }
        return shift(mark == "<<" ? "ALD" : "APD");
    }

    /// Here an expression needs no parentheses, but in `M=B5 -M` the minus is not part of one.
    std::string multiplier() {
        if (lexer_.peek().is("[")) {
            return place();
        }
        if (lexer_.peek().is_register() || lexer_.peek().kind == Kind::number) {
            const Lexer start = lexer_;
            const Value first = read_term(statement_, Needed::later).value;
            const bool goes_on = priority_of(lexer_.next().word) != 0 && !lexer_.peek().is("M");
            lexer_ = start;
            if (first.number == 0 && !goes_on) {
                return operand();
            }
        }
        set_n(read_expression(statement_, Needed::later));
        return "(n)";
    }

    std::string sum_with_multiplier() {
        if (lexer_.accept("M")) {
            return after_operand("M");
        }
        const std::string first = accept_any({"-", "|", "A"});
        const std::string operation = first == "A" ? accept_any({"-", "+", "&", "^"}) : "";
        if (first.empty() || (first == "A" && operation.empty())) {
            statement_.expected(Byk::not_understood,
                                "one of M, -M, |M|, A-M, A+M, M-A, A&M and A^M");
        }
        statement_.expect("M");
        if (first == "|") {
            statement_.expect("|");
            return "|M|";
        }
        return first + operation + "M";
    }

    std::string product_or_quotient() {
        statement_.expect("=");
        std::string notation = "M=" + multiplier() + ", ";
        lexer_.accept(",");
        notation += accept_load() ? "A=" : "";
        notation += sum_with_multiplier();
        lexer_.accept(",");
        const std::string result = accept_any({"AM", "A"});
        if (result.empty()) {
            statement_.expected(Byk::not_understood, "'AM=A*M' or 'A=A/M'");
        }
        expect_all({"=", "A", result == "AM" ? "*" : "/", "M"});
        return notation + (result == "AM" ? ", AM=A*M" : ", A=A/M");
    }

    std::string float_option() {
        const bool has_comma = lexer_.accept(",");
        const std::string option = accept_any({"BON", "BO", "BN"});
        if (has_comma && option.empty()) {
            statement_.expected(Byk::not_understood, "BON, BO or BN");
        }
        return option.empty() ? "" : ", " + option;
    }

    std::string float_operation() {
        statement_.expect("=");
        std::string notation = "AC=";
        if (lexer_.accept("AC")) {
            const std::string operation = accept_any({"+", "-", "*", "/"});
            if (operation.empty()) {
                statement_.expected(Byk::not_understood, "'+', '-', '*' or '/'");
            }
            notation += "AC" + operation + place();
        } else {
            notation += place();
            if (lexer_.accept("-")) {
                statement_.expect("AC");
                notation += "-AC";
            }
        }
        return notation + float_option();
    }

    Statement& statement_;
    Lexer& lexer_;
    Parts& parts_;
    std::uint32_t start_;
};

} // namespace

void read_formula(Statement& statement, Parts& parts) {
    parts.opcode = odra::opcode_written(FormulaReader(statement, parts).read());
}

} // namespace oddcore::asmc
