#pragma once

#include "oddcore/assemblers/sources.hpp"
#include "oddcore/support/message.hpp"

#include <cstddef>
#include <exception>
#include <string>
#include <vector>

namespace oddcore {

struct Diagnostic {
    Severity severity = Severity::error;
    Span span;
    std::string text;
    int code = 0; ///< The language's own number for this kind of error, if it has one.

    struct Note {
        Span span;
        std::string text;
    };
    std::vector<Note> notes;
};

/// Thrown inside an assembler to give up on one statement. The assembler reports it and goes on.
class StatementError : public std::exception {
public:
    StatementError(Span span, std::string text)
        : diagnostic{Severity::error, span, std::move(text)} {}
    const char* what() const noexcept override { return diagnostic.text.c_str(); }

    Diagnostic diagnostic;
};

/// What an assembler found wrong, up to a cap.
class Diagnostics {
public:
    static constexpr std::size_t cap = 50; ///< For errors, and for warnings.

    void add(Diagnostic diagnostic);

    /// At the cap an assembler stops, so that a foreign file is refused quickly.
    bool full() const { return errors_ >= cap; }
    std::size_t error_count() const { return errors_; }
    const std::vector<Diagnostic>& all() const { return all_; }

    /// In the order of the source, each with its chain of includes and expansions.
    std::vector<Message> messages(const Sources& sources) const;

private:
    std::vector<Diagnostic> all_;
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
};

} // namespace oddcore
