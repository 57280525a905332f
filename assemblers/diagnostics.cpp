#include "oddcore/assemblers/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace oddcore {

void Diagnostics::add(Diagnostic diagnostic) {
    std::size_t& count = diagnostic.severity == Severity::error ? errors_ : warnings_;
    if (count < cap) {
        all_.push_back(std::move(diagnostic));
        ++count;
    }
}

std::vector<Message> Diagnostics::messages(const Sources& sources) const {
    std::vector<Diagnostic> ordered = all_;
    std::ranges::stable_sort(ordered, [&](const Diagnostic& left, const Diagnostic& right) {
        return std::ranges::lexicographical_compare(sources.route_to(left.span),
                                                    sources.route_to(right.span), {}, &Span::offset,
                                                    &Span::offset);
    });
    std::vector<Message> messages;
    for (const Diagnostic& diagnostic : ordered) {
        std::ranges::move(sources.explain(diagnostic.severity, diagnostic.span, diagnostic.text),
                          std::back_inserter(messages));
        for (const Diagnostic::Note& note : diagnostic.notes) {
            messages.push_back({Severity::note, note.text, sources.excerpt(note.span)});
        }
    }
    if (warnings_ >= cap) {
        messages.push_back({Severity::note, fmt::format("only {} warnings are shown", cap)});
    }
    if (full()) {
        messages.push_back({Severity::note, fmt::format("stopped after {} errors", cap)});
    }
    return messages;
}

} // namespace oddcore
