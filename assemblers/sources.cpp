#include "oddcore/assemblers/sources.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

Sources::Sources() {
    origins_.push_back({});
}

Span Sources::add(TextFile file) {
    constexpr std::size_t max_total_bytes = std::size_t{1} << 30U;
    if (next_base_ + file.text().size() >= max_total_bytes) {
        throw Error(fmt::format("with {}, the sources exceed the limit of {} bytes in all",
                                file.name(), max_total_bytes));
    }
    const Span whole{next_base_, static_cast<std::uint32_t>(file.text().size())};
    files_.push_back({std::move(file), next_base_});
    next_base_ += whole.length + 1; // the end of a file is a place in that file too
    return whole;
}

std::uint32_t Sources::enter(Via via, Span site) {
    const auto origin = static_cast<std::uint32_t>(origins_.size());
    std::uint32_t outermost = 0;
    if (via == Via::expansion) {
        const std::uint32_t around = origin_at(site.origin).outermost;
        outermost = around != 0 ? around : origin;
    }
    origins_.push_back({site.offset, site.length, site.origin, outermost});
    return origin;
}

Sources::Origin Sources::origin_at(std::uint32_t origin) const {
    const auto [offset, length, parent, outermost] = origins_[origin];
    return {{offset, length, parent}, outermost};
}

std::vector<const TextFile*> Sources::files() const {
    std::vector<const TextFile*> files;
    for (const Entry& entry : files_) {
        files.push_back(&entry.file);
    }
    return files;
}

std::vector<std::string> Sources::file_names() const {
    std::vector<std::string> names;
    for (const Entry& entry : files_) {
        names.push_back(entry.file.name());
    }
    return names;
}

const Sources::Entry& Sources::entry_of(Span span) const {
    return *std::prev(std::ranges::upper_bound(files_, span.offset, {}, &Entry::base));
}

std::string_view Sources::text(Span span) const {
    const Entry& entry = entry_of(span);
    return entry.file.text().substr(span.offset - entry.base, span.length);
}

Sources::Line Sources::line_of(Span span) const {
    const Entry& entry = entry_of(span);
    return {&entry.file, entry.file.line_at(span.offset - entry.base)};
}

Excerpt Sources::excerpt(Span span) const {
    const Entry& entry = entry_of(span);
    return entry.file.excerpt(span.offset - entry.base, span.length);
}

Span Sources::outside_expansions(Span span) const {
    const std::uint32_t outermost = origin_at(span.origin).outermost;
    return outermost != 0 ? site_of(outermost) : span;
}

std::vector<Span> Sources::route_to(Span span) const {
    std::vector<Span> route{outside_expansions(span)};
    while (route.back().origin != 0) {
        route.push_back(outside_expansions(site_of(route.back().origin)));
    }
    std::ranges::reverse(route);
    return route;
}

std::vector<Message> Sources::explain(Severity severity, Span span, std::string text) const {
    std::vector<Message> messages{{severity, std::move(text), excerpt(span)}};
    std::vector<Origin> chain;
    for (; span.origin != 0; span = chain.back().site) {
        chain.push_back(origin_at(span.origin));
    }
    // A runaway recursion is understood from its two ends.
    constexpr std::size_t shown_at_each_end = 5;
    for (std::size_t i = 0; i < chain.size(); ++i) {
        if (i == shown_at_each_end && chain.size() > 2 * shown_at_each_end + 1) {
            const std::size_t skipped = chain.size() - 2 * shown_at_each_end;
            messages.push_back({Severity::note, fmt::format("{} more levels", skipped)});
            i += skipped;
        }
        const Origin& origin = chain[i];
        messages.push_back({Severity::note,
                            origin.outermost == 0
                                ? "included from here"
                                : "in the expansion of " + in_quotes(this->text(origin.site)),
                            excerpt(origin.site)});
    }
    return messages;
}

} // namespace oddcore
