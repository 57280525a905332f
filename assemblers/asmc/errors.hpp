#pragma once

#include "oddcore/assemblers/diagnostics.hpp"

#include <string_view>

namespace oddcore::asmc {

/// The manual's errors, by their octal numbers.
enum class Byk : std::uint8_t {
    unnumbered = 0, ///< The original would wait for its operator, or go wrong.
    bad_name = 001,
    bad_number = 002,
    bad_text = 003,
    bad_escape = 004,
    inexact_float = 005,
    not_a_label = 006,
    defined_twice = 007,
    defines_itself = 010,
    not_a_plain_number = 011,
    is_an_address = 012,
    is_indexed = 013,
    bad_expression = 014,
    wrong_types = 015,
    division_by_zero = 016,
    not_computable = 017,
    too_complex = 020,
    unclosed_bracket = 021,
    not_understood = 022,
    bad_tpg = 023,
    not_a_register = 024,
    no_count_step = 025,
    wrong_index = 026,
    mixed_registers = 027,
    sides_differ = 030,
    extra_argument = 031,
    falls_through = 032,
    identifiers_differ = 033,
    no_segment = 034,
    segment_leaves_track = 035,
    segment_open = 036,
    misplaced_clause = 037,
    clauses_too_deep = 040,
    reader_busy = 041,
    needs_umcs = 042,
    bad_data_tape = 043,
    label_on_end = 044,
    too_many_names = 045,
    undefined_name = 046,
    raised_by_program = 047,
};

/// In Polish, as the original prints it.
std::string_view title_of(Byk byk);

Diagnostic error(Byk byk, Span span, std::string_view explanation);

/// Gives up on the statement.
[[noreturn]] void fail(Byk byk, Span span, std::string_view explanation);

/// Ends the whole assembly.
struct LimitReached : StatementError {
    LimitReached(Byk byk, Span span, std::string_view explanation) : StatementError(span, {}) {
        diagnostic = error(byk, span, explanation);
    }
};

} // namespace oddcore::asmc
