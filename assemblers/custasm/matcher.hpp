#pragma once

#include "oddcore/assemblers/custasm/instruction_set.hpp"

#include <set>
#include <utility>

namespace oddcore::custasm {

/// Finds the signature that a line is written in. From left to right, it prefers a literal token
/// to an argument, and a shorter argument to a longer one.
class Matcher {
public:
    /// The tokens of one argument.
    struct Range {
        std::size_t first;
        std::size_t end;
    };

    Matcher(Context& context, const InstructionSet& instructions, const Line& line)
        : context_(context), instructions_(instructions), line_(line) {}

    /// For the line from its position on.
    std::optional<std::uint32_t> match();

    /// After a match.
    const std::vector<Range>& arguments() const { return arguments_; }

    /// After a failure: the definitions that matched furthest, and what each lacked.
    std::vector<Diagnostic::Note> nearest() const;

private:
    using NodeId = InstructionSet::NodeId;

    std::optional<std::uint32_t> match_from(NodeId id, std::size_t position);
    std::optional<std::uint32_t> match_argument(const InstructionSet::Node& node,
                                                std::size_t first);
    bool may_start_argument(const InstructionSet::Node& node, std::size_t position) const;
    /// Empty if the token is not what stopped that child of the node.
    std::string wanted_by(const InstructionSet::Node& node, NodeId child,
                          std::size_t position) const;

    Context& context_;
    const InstructionSet& instructions_;
    const Line& line_;
    std::vector<Range> arguments_;
    std::set<std::pair<std::size_t, NodeId>> dead_ends_; ///< By position.
};

} // namespace oddcore::custasm
