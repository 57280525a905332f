#pragma once

#include "oddcore/assemblers/custasm/limits.hpp"
#include "oddcore/assemblers/custasm/names.hpp"
#include "oddcore/assemblers/reporter.hpp"

namespace oddcore::custasm {

/// What every stage of one assembly shares.
struct Context {
    static constexpr std::size_t steps_per_error = 1000;

    Sources& sources;
    Reporter reporter;
    Budget budget;
    Names names;
    Span at; ///< Where to report a limit.

    /// An error in a symbol's text may recur without end, so each one has its price.
    void report(Diagnostic error) {
        reporter.error(error.span, std::move(error.text), std::move(error.notes));
        budget.spend(steps_per_error, "errors that recur");
    }
    void report(Span span, std::string text) { report({Severity::error, span, std::move(text)}); }
};

} // namespace oddcore::custasm
