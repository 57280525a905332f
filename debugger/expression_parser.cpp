#include "oddcore/debugger/expression.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore {

class Expression::Parser {
public:
    Parser(std::string_view text, const Inspector& inspector, std::vector<Node>& nodes)
        : rest_(text), inspector_(inspector), nodes_(nodes) {}

    void parse() {
        // That bounds the depth of the parser's and the evaluator's recursion.
        constexpr std::size_t longest = 1000;
        if (rest_.size() > longest) {
            throw Error(fmt::format("an expression has at most {} characters", longest));
        }
        binary(0);
        if (skip_spaces(); !rest_.empty()) {
            refuse("an operator");
        }
    }

private:
    struct Operator {
        std::string_view sign;
        int precedence;
    };
    /// A sign comes before those that it starts with.
    static constexpr std::array<Operator, 18> operators{{{"||", 1},
                                                         {"&&", 2},
                                                         {"==", 6},
                                                         {"!=", 6},
                                                         {"<<", 8},
                                                         {">>", 8},
                                                         {"<=", 7},
                                                         {">=", 7},
                                                         {"|", 3},
                                                         {"^", 4},
                                                         {"&", 5},
                                                         {"<", 7},
                                                         {">", 7},
                                                         {"+", 9},
                                                         {"-", 9},
                                                         {"*", 10},
                                                         {"/", 10},
                                                         {"%", 10}}};

    [[noreturn]] void refuse(std::string_view expected) const {
        throw Error(fmt::format("expected {} {}", expected,
                                rest_.empty() ? "at the end" : "at " + in_quotes(rest_)));
    }
    void skip_spaces() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    }
    bool accept(std::string_view sign) {
        skip_spaces();
        const bool found = rest_.starts_with(sign);
        rest_.remove_prefix(found ? sign.size() : 0);
        return found;
    }
    std::size_t closed_by(std::string_view sign) {
        const std::size_t inside = binary(0);
        if (!accept(sign)) {
            refuse(in_quotes(sign));
        }
        return inside;
    }
    std::size_t add(Node node) {
        nodes_.push_back(std::move(node));
        return nodes_.size() - 1;
    }
    std::size_t constant(Value value) { return add({.value = value}); }

    std::size_t binary(int weakest) {
        std::size_t left = unary();
        for (;;) {
            skip_spaces();
            const auto* found = std::ranges::find_if(
                operators, [&](const Operator& each) { return rest_.starts_with(each.sign); });
            if (found == operators.end() || found->precedence < weakest) {
                return left;
            }
            accept(found->sign);
            const std::size_t right = binary(found->precedence + 1);
            left = add({Kind::binary,
                        std::string(found->sign),
                        {},
                        left,
                        right,
                        nodes_[left].varies || nodes_[right].varies});
        }
    }

    std::size_t unary() {
        for (const char* sign : {"-", "~", "!"}) {
            if (accept(sign)) {
                const std::size_t operand = unary();
                return add({Kind::unary, sign, {}, operand, 0, nodes_[operand].varies});
            }
        }
        if (accept("*")) {
            return add({.kind = Kind::cell, .left = unary(), .varies = true});
        }
        if (accept("(")) {
            return closed_by(")");
        }
        if (accept("$")) {
            return machine_register(word());
        }
        if (rest_.size() >= 3 && rest_[0] == '\'' && rest_[2] == '\'') {
            const std::string_view character = rest_.substr(1, 1);
            rest_.remove_prefix(3);
            return constant({inspector_.number_named(character).value_or(character[0])});
        }
        return named(word());
    }

    std::string_view word() {
        const auto* end = std::ranges::find_if_not(rest_, [](char c) {
            return is_name_character(c) || c == '.' || c == '@' || c == '#' ||
                   static_cast<unsigned char>(c) > INT8_MAX;
        });
        const std::string_view found = rest_.substr(0, end - rest_.begin());
        if (found.empty()) {
            refuse("a number, a label or a $register");
        }
        rest_.remove_prefix(found.size());
        return found;
    }

    std::size_t machine_register(std::string_view name) {
        if (name == "step") {
            return add({.kind = Kind::step_count, .varies = true});
        }
        name = name == "pc" ? inspector_.support().counter : name;
        const std::vector<Register> registers = inspector_.registers();
        std::vector<std::string_view> names{"pc", "step"};
        for (const Register& each : registers) {
            if (equal_ignoring_case(each.name, name)) {
                Node node{.kind = Kind::machine_register, .name = each.name, .varies = true};
                if (each.name == inspector_.support().counter) {
                    node.value.memory = 0;
                }
                return add(std::move(node));
            }
            names.push_back(each.name);
        }
        throw Error(
            fmt::format("there is no register {}{}", in_quotes(name), did_you_mean(name, names)));
    }

    std::size_t cell(std::string_view name) {
        const std::optional<std::size_t> memory = inspector_.memory_named(name);
        if (!memory) {
            std::vector<std::string_view> names;
            for (const MemoryShape& shape : inspector_.memories()) {
                names.push_back(shape.name);
            }
            throw Error(fmt::format("there is no memory {}; this machine has: {}", in_quotes(name),
                                    fmt::join(names, ", ")));
        }
        return add(
            {.kind = Kind::cell, .value = {0, memory}, .left = closed_by("]"), .varies = true});
    }

    std::size_t named(std::string_view name) {
        if (accept("[")) {
            return cell(name);
        }
        if (const std::optional<std::uint64_t> number = parse_whole_number(name)) {
            return constant({static_cast<std::int64_t>(*number)});
        }
        if (const Symbol* symbol = inspector_.source().symbol_named(name)) {
            return constant({static_cast<std::int64_t>(symbol->address), symbol->memory});
        }
        if (const std::optional<std::int64_t> number = inspector_.number_named(name)) {
            return constant({*number});
        }
        throw Error(unknown_name_text(name));
    }

    std::string unknown_name_text(std::string_view name) const {
        if (is_digit(name.front())) {
            return in_quotes(name) + " is not a number";
        }
        for (const Register& each : inspector_.registers()) {
            if (equal_ignoring_case(each.name, name)) {
                return fmt::format("there is no label {}; the register is ${}", in_quotes(name),
                                   each.name);
            }
        }
        std::vector<std::string_view> names;
        for (const Symbol& symbol : inspector_.source().symbols()) {
            names.push_back(symbol.name);
        }
        return fmt::format("there is no label {}{}", in_quotes(name), did_you_mean(name, names));
    }

    std::string_view rest_;
    const Inspector& inspector_;
    std::vector<Node>& nodes_;
};

Expression::Expression(std::string_view text, Inspector& inspector)
    : text_(text), inspector_(&inspector) {
    Parser(text, inspector, nodes_).parse();
}

} // namespace oddcore
