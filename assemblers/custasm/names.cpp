#include "oddcore/assemblers/custasm/names.hpp"

#include "oddcore/assemblers/custasm/limits.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::custasm {

Names::Names() : names_(keyword::def), by_spelling_(1024) {
    by_spelling_.max_load_factor(0.75F);
    for (const std::string_view word :
         {"def", "as", "equ", "val", "__set", "include", "binclude", "bininclude", "labels"}) {
        intern(word);
    }
}

NameId Names::find(std::string_view text) const {
    const auto found = by_spelling_.find(text);
    return found != by_spelling_.end() ? (*found)->id : no_name;
}

NameId Names::intern(std::string_view text) {
    if (const NameId known = find(text); known != no_name) {
        return known;
    }
    if (names_.size() >= limits::names) {
        refuse_more_than(limits::names, "different names");
    }
    const auto id = static_cast<NameId>(names_.size());
    by_spelling_.insert(&names_.emplace_back(Name{.spelling = text, .id = id}));
    return id;
}

void Names::define_label(NameId id, Name::Meaning meaning, std::uint32_t place, Span span) {
    Name& name = names_[id];
    if (name.meaning != Name::Meaning::none) {
        throw redefinition_error(name, span);
    }
    name.meaning = meaning;
    name.place = place;
    name.definition = span;
}

std::string Names::suggestion_for(NameId id) const {
    constexpr std::size_t longest = 64;
    constexpr std::size_t most_names = 100000;
    if (names_[id].spelling.size() > longest || names_.size() > most_names) {
        return {};
    }
    std::vector<std::string_view> known;
    for (const Name& name : names_) {
        if ((name.meaning != Name::Meaning::none || name.starts_instruction) &&
            &name != &names_[id] && name.spelling.size() <= longest) {
            known.push_back(name.spelling);
        }
    }
    return did_you_mean(names_[id].spelling, known);
}

StatementError redefinition_error(const Name& name, Span span) {
    StatementError error(span,
                         fmt::format("{} is already {}", in_quotes(name.spelling),
                                     name.meaning == Name::Meaning::symbol  ? "a symbol"
                                     : name.meaning == Name::Meaning::label ? "a label"
                                                                            : "an imported label"));
    error.diagnostic.notes.push_back({name.definition, "it is defined here"});
    return error;
}

} // namespace oddcore::custasm
