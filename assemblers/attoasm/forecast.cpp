#include "oddcore/assemblers/attoasm/forecast.hpp"

#include "oddcore/assemblers/attoasm/limits.hpp"
#include "oddcore/assemblers/attoasm/scanning.hpp"

#include <unordered_map>
#include <unordered_set>

namespace oddcore::attoasm {
namespace {

/// A name in a text.
struct Mention {
    const Name* name;
    bool is_definition;
    /// It stands by itself, and outside any braces, so a symbol there is sure to be expanded.
    bool is_sure;
};

std::vector<Mention> mentions_in(std::string_view text, const Names& names) {
    std::vector<Mention> mentions;
    std::ptrdiff_t braces = 0;
    for (bool is_first = true;; is_first = false) {
        const std::size_t gap = gap_size(text);
        text.remove_prefix(gap);
        if (text.empty()) {
            return mentions;
        }
        std::size_t size = text[0] == '"'      ? scan_string(text).size
                           : text[0] == '\''   ? character_size(text)
                           : is_digit(text[0]) ? 1 // a name may follow an instruction directly
                                               : name_size(text);
        size = size == 0 || size > text.size() ? 1 : size;
        braces += text[0] == '{' ? 1 : text[0] == '}' ? -1 : 0;
        if (const Name* name = names.existing(text.substr(0, size))) {
            const std::string_view after = text.substr(size + gap_size(text.substr(size)));
            mentions.push_back({name, after.starts_with('{') || after.starts_with(':'),
                                braces == 0 && (gap > 0 || is_first) && !name->is_local()});
        }
        text.remove_prefix(size);
    }
}

class Forecast {
public:
    explicit Forecast(const Names& names) : names_(names) {}

    /// Finds the names that may get another meaning on the way. False if any of them may.
    bool survey(std::vector<std::string_view> texts) {
        std::unordered_set<const Name*> seen;
        while (!texts.empty()) {
            const std::vector<Mention> mentions = mentions_in(texts.back(), names_);
            texts.pop_back();
            for (const Mention& mention : mentions) {
                const Meaning& meaning = mention.name->meaning;
                if (meaning.kind == Meaning::Kind::include) {
                    return false;
                }
                if (mention.is_definition) {
                    changing_.insert(mention.name);
                } else if (meaning.kind == Meaning::Kind::symbol &&
                           seen.insert(mention.name).second) {
                    texts.push_back(meaning.body);
                }
            }
        }
        return true;
    }

    std::int64_t cost_of(std::string_view text, std::size_t depth = 0) {
        constexpr std::size_t deepest = 1000;
        auto cost = static_cast<std::int64_t>(text.size());
        for (const Mention& mention : mentions_in(text, names_)) {
            const Name* name = mention.name;
            if (!mention.is_sure || changing_.contains(name) ||
                name->meaning.kind != Meaning::Kind::symbol || depth == deepest) {
                continue;
            }
            // Until its own cost is known it has none, so a symbol that uses itself ends here.
            if (costs_.emplace(name, 0).second) {
                const std::int64_t inner = cost_of(name->meaning.body, depth + 1);
                costs_[name] = limits::debt_per_expansion + inner;
            }
            cost = std::min(cost + costs_[name], limits::most_reading);
        }
        return cost;
    }

private:
    const Names& names_;
    std::unordered_set<const Name*> changing_;
    std::unordered_map<const Name*, std::int64_t> costs_;
};

} // namespace

std::int64_t least_reading_cost(std::span<const std::string_view> texts, const Names& names) {
    Forecast forecast(names);
    std::int64_t cost = 0;
    if (forecast.survey({texts.begin(), texts.end()})) {
        for (const std::string_view text : texts) {
            cost = std::min(cost + forecast.cost_of(text), limits::most_reading);
        }
    }
    return cost;
}

} // namespace oddcore::attoasm
