#include "oddcore/debugger/expression.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore {
namespace {

bool compare_by(std::string_view sign, std::int64_t left, std::int64_t right) {
    if (sign == "!=") {
        return left != right;
    }
    return left == right ? sign.ends_with('=') : sign.starts_with(left < right ? '<' : '>');
}

std::int64_t divide_by(std::string_view sign, std::int64_t left, std::int64_t right) {
    if (right == 0) {
        throw Error("division by zero");
    }
    if (right == -1) { // the least number would overflow
        return sign == "/" ? static_cast<std::int64_t>(0 - static_cast<std::uint64_t>(left)) : 0;
    }
    return sign == "/" ? left / right : left % right;
}

/// In 64 bits, and overflow wraps.
std::uint64_t calculate(std::string_view sign, std::int64_t left, std::int64_t right) {
    const auto x = static_cast<std::uint64_t>(left);
    const auto y = static_cast<std::uint64_t>(right);
    if (sign == "<<") {
        return y > 63 ? 0 : x << y;
    }
    if (sign == ">>") {
        return static_cast<std::uint64_t>(left >> std::min<std::uint64_t>(y, 63));
    }
    switch (sign.front()) {
    case '+': return x + y;
    case '-': return x - y;
    case '*': return x * y;
    case '&': return x & y;
    case '|': return x | y;
    case '^': return x ^ y;
    case '/':
    case '%': return static_cast<std::uint64_t>(divide_by(sign, left, right));
    default: return compare_by(sign, left, right) ? 1 : 0;
    }
}

} // namespace

Expression::Value Expression::evaluate(const Node& node) const {
    switch (node.kind) {
    case Kind::constant: return node.value;
    case Kind::step_count: return {static_cast<std::int64_t>(inspector_->step())};
    case Kind::binary: return evaluate_binary(node);
    case Kind::machine_register: {
        const std::vector<Register> registers = inspector_->registers();
        const Register& found = *std::ranges::find(registers, node.name, &Register::name);
        if (!found.value) {
            throw Error(fmt::format("${} is {}, which is no whole number", node.name, found.text));
        }
        return {*found.value, node.value.memory};
    }
    case Kind::cell: {
        const Words cell = place_of(node);
        return {inspector_->read_value(cell.memory, cell.address)};
    }
    default: {
        const auto operand = static_cast<std::uint64_t>(evaluate(nodes_[node.left]).number);
        return {static_cast<std::int64_t>(node.name == "-"   ? 0 - operand
                                          : node.name == "~" ? ~operand
                                                             : (operand == 0 ? 1 : 0))};
    }
    }
}

Expression::Value Expression::evaluate_binary(const Node& node) const {
    const Value left = evaluate(nodes_[node.left]);
    if (node.name == "&&" || node.name == "||") {
        const bool is_settled = (left.number != 0) == (node.name == "||");
        return {(is_settled ? left : evaluate(nodes_[node.right])).number != 0 ? 1 : 0};
    }
    const Value right = evaluate(nodes_[node.right]);
    Value result{static_cast<std::int64_t>(calculate(node.name, left.number, right.number))};
    if (node.name == "+" || (node.name == "-" && !right.memory)) {
        result.memory = left.memory ? left.memory : right.memory;
    }
    return result;
}

Words Expression::place_at(const Value& address) const {
    return inspector_->value_at(address.memory.value_or(inspector_->support().data_memory),
                                static_cast<std::uint64_t>(address.number));
}

Words Expression::place_of(const Node& cell) const {
    const Value address = evaluate(nodes_[cell.left]);
    return place_at({address.number, cell.value.memory ? cell.value.memory : address.memory});
}

Words Expression::place() const {
    return nodes_.back().kind == Kind::cell ? place_of(nodes_.back()) : place_at(evaluate());
}

std::optional<std::vector<Words>> Expression::dependencies() const {
    std::vector<Words> cells;
    for (const Node& node : nodes_) {
        if (node.kind == Kind::machine_register || node.kind == Kind::step_count ||
            (node.kind == Kind::cell && nodes_[node.left].varies)) {
            return std::nullopt;
        }
        if (node.kind == Kind::cell) {
            cells.push_back(place_of(node));
        }
    }
    return cells;
}

void Expression::assign(std::int64_t value) const {
    const Node& node = nodes_.back();
    if (node.kind == Kind::machine_register) {
        inspector_->write_register(node.name, value);
    } else if (node.kind == Kind::cell) {
        const Words cell = place_of(node);
        inspector_->write_value(cell.memory, cell.address, value);
    } else {
        throw Error(fmt::format("{} cannot be set; a $register, a memory[cell] or a *label can",
                                in_quotes(text_)));
    }
}

} // namespace oddcore
