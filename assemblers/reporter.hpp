#pragma once

#include "oddcore/assemblers/diagnostics.hpp"

#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

namespace oddcore {

/// Ends the assembly.
class LimitExceeded : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    std::optional<Span> span; ///< Without one, it is reported at the statement being read.
};

/// Reports a mistake once, however often the text that holds it is expanded.
class Reporter {
public:
    explicit Reporter(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void error(Span span, std::string text, std::vector<Diagnostic::Note> notes = {});
    bool has_error_at(std::uint32_t offset) const;
    bool has_errors() const { return diagnostics_.error_count() > 0; }
    bool full() const { return diagnostics_.full(); }

    /// Spares the caller from wording a warning that would not be shown.
    bool wants_warning_at(std::uint32_t offset) const;
    void warn(Span span, std::string text);

    /// Says that some text could not be read. Any unknown name may have been defined there.
    void lose_definitions() { definitions_lost_ = true; }
    bool definitions_lost() const { return definitions_lost_; }

    /// Counts an error that only follows from one already shown.
    void count_repeat() { ++repeats_; }
    std::size_t repeats() const { return repeats_; }

private:
    Diagnostics& diagnostics_;
    std::set<std::pair<std::uint32_t, std::string>> errors_;
    std::set<std::uint32_t> warnings_;
    std::size_t repeats_ = 0;
    bool definitions_lost_ = false;
};

} // namespace oddcore
