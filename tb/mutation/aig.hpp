#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

namespace oddcore::mutation {

/// Twice a node's number, plus 1 if it is inverted. 0 is false and 1 is true.
using Literal = std::uint32_t;
using Word = std::vector<Literal>;
using Words = std::map<std::string, Word>;

constexpr Literal inverse(Literal literal) {
    return literal ^ 1U;
}

/// A circuit of AND gates, inverters and flip-flops, as Yosys writes it in ASCII AIGER.
struct Aig {
    struct Latch {
        Literal value = 0;
        Literal next = 0;
        std::string word; ///< The register that it is a bit of.
    };
    struct Gate {
        Literal value = 0;
        Literal left = 0;
        Literal right = 0;
    };

    std::size_t nodes = 0;
    Words inputs;
    Words outputs;
    std::vector<Latch> latches;
    std::vector<Gate> gates; ///< Each after its operands.

    static Aig read(const std::string& text);
};

/// Joins circuits into one for ABC. Equal gates are made once, and constants are folded.
class AigBuilder {
public:
    /// What one clock of a circuit comes to.
    struct Clock {
        Words outputs;
        Word next_state;
    };

    Literal input();
    /// It starts at 0.
    Literal latch();
    void set_next(Literal latch, Literal next) { nodes_.at(latch / 2).left = next; }

    Literal both(Literal left, Literal right);
    Literal either(Literal left, Literal right) {
        return inverse(both(inverse(left), inverse(right)));
    }
    Literal choose(Literal condition, Literal if_true, Literal if_false);
    Literal differ(const Word& left, const Word& right);

    Clock copy(const Aig& circuit, const Words& inputs, const Word& state);

    /// Binary AIGER of all that these outputs depend on.
    std::string write(const Word& outputs) const;

private:
    enum class Kind { constant, input, latch, gate };
    struct Node {
        Kind kind = Kind::constant;
        Literal left = 0;
        Literal right = 0;
    };

    Literal add(Node node);
    std::vector<bool> cone_of(Word pending) const;

    std::vector<Node> nodes_{Node{}};
    std::unordered_map<std::uint64_t, Literal> gates_;
};

} // namespace oddcore::mutation
