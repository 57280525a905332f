#include "oddcore/assemblers/custasm/names.hpp"

#include "oddcore/assemblers/custasm/limits.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <utility>

namespace oddcore::custasm {

Names::Names() : names_(keyword::def), slots_(1024) {
    for (const std::string_view word :
         {"def", "as", "equ", "val", "__set", "include", "binclude", "bininclude", "labels"}) {
        intern(word);
    }
}

std::uint32_t Names::hash_of(std::string_view text) {
    std::uint64_t hash = 0;
    for (const char c : text) {
        hash = (hash ^ static_cast<unsigned char>(to_upper(c))) * 0x9E3779B97F4A7C15;
        hash ^= hash >> 32U;
    }
    return static_cast<std::uint32_t>(hash);
}

std::size_t Names::slot_of(std::string_view text, std::uint32_t hash) const {
    for (std::size_t index = hash;; ++index) {
        index &= slots_.size() - 1;
        const Slot slot = slots_[index];
        if (slot.name == no_name ||
            (slot.hash == hash && equal_ignoring_case(names_[slot.name].spelling, text))) {
            return index;
        }
    }
}

void Names::grow() {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.name != no_name) {
            slots_[slot_of({}, slot.hash)] = slot; // no name is empty, so this finds a free slot
        }
    }
}

NameId Names::intern(std::string_view text) {
    const std::uint32_t hash = hash_of(text);
    Slot& slot = slots_[slot_of(text, hash)];
    if (slot.name != no_name) {
        return slot.name;
    }
    if (names_.size() >= limits::names) {
        refuse_more_than(limits::names, "different names");
    }
    const auto id = static_cast<NameId>(names_.size());
    slot = {hash, id};
    names_.push_back({text});
    if (2 * names_.size() > slots_.size()) {
        grow();
    }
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
