#include "oddcore/assemblers/asmc/names.hpp"

#include "oddcore/assemblers/asmc/alphabet.hpp"
#include "oddcore/assemblers/asmc/errors.hpp"
#include "oddcore/assemblers/asmc/limits.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::asmc {
namespace {

Name predefined(unsigned number) {
    return {.value = Value::of(number), .defined_in = Stage::analysis, .is_used = true};
}

std::string sort_key(std::string_view name) {
    std::string key;
    while (!name.empty()) {
        const utf8::Character next = utf8::first(name);
        key += static_cast<char>(internal_code(next.code));
        name.remove_prefix(next.bytes);
    }
    return key;
}

} // namespace

Names::Names(const odra::AsmcParameters& parameters)
    : names_{{"ASMPARM", predefined(parameters.asmparm)},
             {"SYSPARM", predefined(parameters.sysparm)}},
      predefined_(names_.size()) {}

Name* Names::find(const std::string& name) {
    const auto found = names_.find(name);
    return found != names_.end() ? &found->second : nullptr;
}

Name& Names::mention(const std::string& name, Span span, std::size_t line) {
    if (Name* known = find(name)) {
        return *known;
    }
    if (names_.size() == max_names + predefined_) {
        throw LimitReached(Byk::too_many_names, span,
                           fmt::format("{} is one more than the {} names that a program may have",
                                       in_quotes(name), max_names));
    }
    return names_[name] = {.span = span, .line = line};
}

std::vector<const Names::Entry*> Names::sorted() const {
    std::map<std::string, const Entry*> by_key;
    for (const Entry& entry : names_) {
        by_key.emplace(sort_key(entry.first), &entry);
    }
    std::vector<const Entry*> entries;
    entries.reserve(by_key.size());
    for (const auto& [key, entry] : by_key) {
        entries.push_back(entry);
    }
    return entries;
}

std::string Names::suggestion_for(std::string_view name) const {
    std::vector<std::string_view> candidates;
    for (const auto& [candidate, details] : names_) {
        if (details.is_defined() && !candidate.starts_with('#')) {
            candidates.push_back(candidate);
        }
    }
    return did_you_mean(name, candidates);
}

} // namespace oddcore::asmc
