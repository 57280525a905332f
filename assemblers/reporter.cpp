#include "oddcore/assemblers/reporter.hpp"

namespace oddcore {

void Reporter::error(Span span, std::string text, std::vector<Diagnostic::Note> notes) {
    if (!diagnostics_.full() && errors_.emplace(span.offset, text).second) {
        diagnostics_.add({Severity::error, span, std::move(text), 0, std::move(notes)});
    } else {
        count_repeat();
    }
}

bool Reporter::has_error_at(std::uint32_t offset) const {
    const auto found = errors_.lower_bound({offset, {}});
    return found != errors_.end() && found->first == offset;
}

bool Reporter::wants_warning_at(std::uint32_t offset) const {
    return warnings_.size() < Diagnostics::cap && !warnings_.contains(offset);
}

void Reporter::warn(Span span, std::string text) {
    if (wants_warning_at(span.offset)) {
        warnings_.insert(span.offset);
        diagnostics_.add({Severity::warning, span, std::move(text)});
    }
}

} // namespace oddcore
