#pragma once

#include "oddcore/assemblers/custasm/definition.hpp"

#include <unordered_map>

namespace oddcore::custasm {

/// The definitions that are written alike, and differ in widths, overrides or layout.
struct Signature {
    /// An argument as some overloads see it. They share the work of sizing it.
    struct Measure {
        std::uint32_t argument;
        Parameter parameter;
    };

    std::vector<Definition> overloads;
    /// Their indices, the shortest first, with byte addresses and with bit addresses.
    std::array<std::vector<std::uint16_t>, 2> orders;
    std::vector<Measure> measures;
    bool overrides_use_addresses = false;

    const std::vector<std::uint16_t>& by_size(bool bit_addresses) const {
        return orders[bit_addresses ? 1 : 0];
    }
};

/// All signatures as a tree of their tokens, so that matching does not slow as they multiply.
class InstructionSet {
public:
    /// The place after some tokens of one or more signatures. 0 is the root, and also means none.
    using NodeId = std::uint32_t;

    struct Node {
        NameId token = no_name; ///< The one that leads here.
        Span first_definition;
        std::vector<NodeId> children;
        NodeId after_value = 0;
        std::optional<std::uint32_t> signature; ///< If one ends here.
    };

    InstructionSet(Context& context, const Expressions& expressions)
        : context_(context), expressions_(expressions) {}

    void add(Definition definition);

    const Node& node(NodeId id) const { return nodes_[id]; }
    NodeId child(NodeId parent, NameId token) const;
    const Signature& signature(std::uint32_t index) const { return signatures_[index]; }

private:
    static std::uint64_t edge(NodeId parent, NameId token) {
        return std::uint64_t{parent} << 32U | token;
    }

    Signature& signature_for(const Definition& definition);
    std::uint32_t measure_for(Signature& signature, std::uint32_t argument,
                              const Parameter& parameter);

    Context& context_;
    const Expressions& expressions_;
    std::vector<Node> nodes_{1};
    std::unordered_map<std::uint64_t, NodeId> edges_;
    std::vector<Signature> signatures_;
    std::size_t parts_ = 0;
};

} // namespace oddcore::custasm
