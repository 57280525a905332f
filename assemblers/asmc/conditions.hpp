#pragma once

#include "oddcore/assemblers/asmc/statement.hpp"

#include <optional>
#include <string>
#include <vector>

namespace oddcore::asmc {

/// The AIF constructs that are open, in whichever text.
class Conditions {
public:
    static bool is_clause(const Token& keyword);

    /// Whether statements are assembled here.
    bool is_active() const { return open_.empty() || open_.back().state == State::active; }
    /// Whether they are around the construct to which this clause belongs.
    bool is_reached(const Token& keyword) const;
    /// Whether a wrong condition has left it unknown which clause was meant.
    bool has_lost_text() const { return has_lost_text_; }

    /// Reads what follows AIF, AELIF, AELSE or AFI. Returns the condition, if it was evaluated.
    std::optional<Value> read_clause(Statement& statement, const Token& keyword);

    /// At the end of a text, closes what it left open, and returns the error for that.
    std::optional<Diagnostic> close_all(std::uint32_t origin);

private:
    enum class State : std::uint8_t { seeking, active, done };

    struct Construct {
        std::string identifier;
        Span start;
        bool is_reached = true;
        State state = State::done;
        bool has_else = false;
    };

    Value decide(Statement& statement, Construct& construct);

    std::vector<Construct> open_;
    bool has_lost_text_ = false;
};

/// Complains if the statement has a label that is not `identifier`, that of the `opener` at
/// `start`.
void match_identifier(Statement& statement, const std::string& identifier, std::string_view opener,
                      Span start);

} // namespace oddcore::asmc
