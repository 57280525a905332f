#include "oddcore/debugger/breakpoints.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore {
namespace {

std::optional<std::int64_t> value_if_readable(const Expression& expression) {
    try {
        return expression.evaluate().number;
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool is_part_of_label(char c) {
    return std::string_view("*$+-").find(c) == std::string_view::npos;
}

void add_if_it_holds(const Breakpoint& point, Hit hit, std::vector<Hit>& hits) {
    try {
        if (point.condition && point.condition->evaluate().number == 0) {
            return;
        }
    } catch (const Error& error) {
        hit.trouble = error.what();
    }
    hits.push_back(std::move(hit));
}

} // namespace

std::optional<SourceLine> line_named(std::string_view location, const SourceIndex& source,
                                     const TextFile* usual_file) {
    const std::size_t colon = location.rfind(':');
    const std::optional<std::uint64_t> number = parse_digits(location.substr(colon + 1), 10);
    if (!number) {
        return std::nullopt;
    }
    if (colon != std::string_view::npos) {
        return SourceLine{&source.file_named(location.substr(0, colon)), *number};
    }
    if (source.files().empty()) {
        throw Error(
            fmt::format("the program is an image, and has no lines; the address is *{}", *number));
    }
    return SourceLine{usual_file != nullptr ? usual_file : source.files().front(), *number};
}

std::vector<std::uint64_t> locate(std::string_view location, Inspector& inspector,
                                  const TextFile* usual_file) {
    if (const std::optional<SourceLine> line =
            line_named(location, inspector.source(), usual_file)) {
        std::vector<std::uint64_t> addresses = inspector.source().addresses_of(*line);
        if (addresses.empty()) {
            throw Error(fmt::format("there is no instruction at or after {}", line->name()));
        }
        return addresses;
    }
    const Expression::Value value =
        Expression(location.substr(location.starts_with('*') ? 1 : 0), inspector).evaluate();
    if (value.memory.value_or(0) != 0) {
        throw Error(fmt::format("{} is in the memory {}, not among the instructions",
                                in_quotes(location), inspector.memories()[*value.memory].name));
    }
    const auto address = static_cast<std::uint64_t>(value.number);
    inspector.read({0, address});
    return {std::ranges::all_of(location, is_part_of_label) ? inspector.entry_of(address)
                                                            : address};
}

Breakpoint& Breakpoints::enter(Breakpoint point, std::string_view condition) {
    if (!condition.empty()) {
        point.condition.emplace(condition, inspector_);
    }
    point.number = ++last_number_;
    return points_.emplace_back(std::move(point));
}

Breakpoint& Breakpoints::add(std::string_view location, std::string_view condition,
                             const TextFile* usual_file) {
    const std::optional<SourceLine> line = line_named(location, inspector_.source(), usual_file);
    return enter({.location = line ? fmt::format("{}:{}", line->file->name(), line->number)
                                   : std::string(location),
                  .addresses = locate(location, inspector_, usual_file)},
                 condition);
}

Breakpoint& Breakpoints::watch(std::string_view expression, std::string_view condition) {
    Breakpoint point{.watched = Expression(expression, inspector_)};
    point.cells = point.watched->dependencies();
    if (point.cells && point.cells->empty()) {
        const bool is_one_word = std::ranges::all_of(expression, is_name_character);
        return watch(
            fmt::format(is_one_word ? fmt::runtime("*{}") : fmt::runtime("*({})"), expression),
            condition);
    }
    for (const Words& cell : point.cells.value_or(std::vector<Words>())) {
        inspector_.read(cell);
    }
    return enter(std::move(point), condition);
}

std::vector<std::string> Breakpoints::take_over(const Breakpoints& old) {
    std::vector<std::string> losses;
    for (const Breakpoint& point : old.points_) {
        const std::string condition = point.condition ? point.condition->text() : "";
        last_number_ = point.number - 1;
        try {
            Breakpoint& kept = point.watched ? watch(point.watched->text(), condition)
                                             : add(point.location, condition);
            kept.enabled = point.enabled;
            kept.temporary = point.temporary;
        } catch (const Error& error) {
            losses.push_back(fmt::format("breakpoint {} is gone: {}", point.number, error.what()));
        }
    }
    last_number_ = old.last_number_;
    return losses;
}

Breakpoint& Breakpoints::numbered(std::uint64_t number) {
    const auto found = std::ranges::lower_bound(points_, number, {}, &Breakpoint::number);
    if (found == points_.end() || found->number != number) {
        throw Error(fmt::format("there is no breakpoint {}", number));
    }
    return *found;
}

void Breakpoints::remove(std::uint64_t number) {
    points_.erase(points_.begin() + (&numbered(number) - points_.data()));
}

void Breakpoints::remove(const std::set<unsigned>& numbers) {
    std::erase_if(points_, [&](const Breakpoint& point) { return numbers.contains(point.number); });
}

void Breakpoints::note_values() {
    for (Breakpoint& point : points_) {
        if (point.enabled && point.watched) {
            point.value = value_if_readable(*point.watched);
        }
    }
}

void Breakpoints::arm(bool any) {
    armed_addresses_.clear();
    armed_cells_.clear();
    needs_every_step_ = false;
    for (const Breakpoint& point : points_) {
        if (!any || !point.enabled) {
            continue;
        }
        std::ranges::copy(point.addresses, std::back_inserter(armed_addresses_));
        if (point.watched) {
            needs_every_step_ = needs_every_step_ || !point.cells;
            std::ranges::copy(point.cells.value_or(std::vector<Words>()),
                              std::back_inserter(armed_cells_));
        }
    }
    std::ranges::sort(armed_addresses_);
}

bool Breakpoints::writes_watched(ByteSpan record) {
    written_.clear();
    inspector_.support().add_writes(record, written_);
    return std::ranges::any_of(written_, [&](const Words& words) {
        return std::ranges::any_of(armed_cells_,
                                   [&](const Words& cell) { return cell.overlaps(words); });
    });
}

std::vector<Hit> Breakpoints::reached() const {
    std::vector<Hit> hits;
    const std::uint64_t address = inspector_.counter();
    for (const Breakpoint& point : points_) {
        if (point.enabled && std::ranges::count(point.addresses, address) != 0) {
            add_if_it_holds(point, {point.number}, hits);
        }
    }
    return hits;
}

std::vector<Hit> Breakpoints::changed() {
    std::vector<Hit> hits;
    for (Breakpoint& point : points_) {
        if (point.enabled && point.watched) {
            const std::optional<std::int64_t> before =
                std::exchange(point.value, value_if_readable(*point.watched));
            if (point.value != before) {
                add_if_it_holds(point, {point.number, point.watched->text(), before, point.value},
                                hits);
            }
        }
    }
    return hits;
}

std::vector<Hit> Breakpoints::count(std::vector<Hit> hits) {
    std::vector<Hit> stopping;
    for (Hit& hit : hits) {
        Breakpoint& point = numbered(hit.number);
        ++point.hits;
        if (point.to_ignore > 0) {
            --point.to_ignore;
            continue;
        }
        if (point.temporary) {
            remove(hit.number);
        }
        stopping.push_back(std::move(hit));
    }
    return stopping;
}

} // namespace oddcore
