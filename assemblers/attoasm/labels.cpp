#include "oddcore/assemblers/attoasm/labels.hpp"

#include "oddcore/assemblers/attoasm/limits.hpp"

#include <fmt/format.h>

namespace oddcore::attoasm {

void Labels::add(Name& name, Label::State state, Span span) {
    name_bytes_ += name.spelling.size();
    if (labels_.size() == limits::labels || name_bytes_ > limits::label_name_bytes) {
        throw LimitExceeded(
            fmt::format("the source exceeds the limit of {} labels, or of {} MB for their names",
                        limits::labels, limits::label_name_bytes >> 20U));
    }
    name.meaning.label = static_cast<std::uint32_t>(labels_.size());
    const std::uint32_t instance = name.is_local() ? ++name.labels_made : 0;
    labels_.push_back({span, name.meaning.value, instance & 0xFFFFFFU, state});
}

void Labels::report_undefined(const Sources& sources, const Names& names,
                              Reporter& reporter) const {
    std::size_t reported = 0;
    for (const Label& label : labels_) {
        if (label.state != Label::State::awaited || reporter.has_error_at(label.span.offset)) {
            continue;
        }
        const std::string_view name = sources.text(label.span);
        reporter.error(label.span,
                       fmt::format("undefined label {}{}", in_quotes(name),
                                   label.instance != 0
                                       ? "; a local name is known only in its own symbol or file"
                                       : names.suggestion_for(name)));
        if (++reported == Diagnostics::cap) {
            return;
        }
    }
}

std::vector<Symbol> Labels::symbols(const Sources& sources) const {
    std::vector<Symbol> symbols;
    symbols.reserve(labels_.size());
    for (const Label& label : labels_) {
        if (label.state == Label::State::placed) {
            const std::string_view name = sources.text(label.span);
            symbols.push_back({label.instance == 0
                                   ? std::string(name)
                                   : fmt::format("{}{}", name, std::uint32_t{label.instance}),
                               0, label.value});
        }
    }
    return symbols;
}

} // namespace oddcore::attoasm
