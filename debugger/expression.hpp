#pragma once

#include "oddcore/debugger/inspector.hpp"

namespace oddcore {

/// A formula over numbers, labels, `$registers` and `memory[cells]`, with C's operators.
class Expression {
public:
    struct Value {
        std::int64_t number = 0;
        /// Set if the number is an address in that memory.
        std::optional<std::size_t> memory;
    };

    /// Throws Error for bad syntax or an unknown name. The inspector must outlive it.
    Expression(std::string_view text, Inspector& inspector);

    const std::string& text() const { return text_; }

    /// Throws Error for a division by zero, or for what cannot be read.
    Value evaluate() const { return evaluate(nodes_.back()); }
    /// The cell that it names, as in `data[8]`, or else the one that its value is the address of.
    Words place() const;
    /// The cells that its value depends on. Empty if that is not all, or not always the same.
    std::optional<std::vector<Words>> dependencies() const;
    /// Throws Error unless it is a register or a cell.
    void assign(std::int64_t value) const;

private:
    enum class Kind { constant, machine_register, step_count, cell, unary, binary };
    struct Node {
        Kind kind = Kind::constant;
        std::string name; ///< Of the register or the operator.
        Value value;      ///< For a cell, the memory if it was named.
        std::size_t left = 0;
        std::size_t right = 0;
        bool varies = false;
    };
    class Parser;

    Value evaluate(const Node& node) const;
    Value evaluate_binary(const Node& node) const;
    Words place_of(const Node& cell) const;
    Words place_at(const Value& address) const;

    std::string text_;
    Inspector* inspector_;
    std::vector<Node> nodes_; ///< Each after its operands.
};

} // namespace oddcore
