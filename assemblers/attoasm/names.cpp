#include "oddcore/assemblers/attoasm/names.hpp"

#include "oddcore/assemblers/attoasm/limits.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::attoasm {

using Kind = Meaning::Kind;

namespace {

static_assert(limits::nesting < UINT16_MAX, "Meaning::depth must hold every depth");

/// Setting this bit folds case, and keeps all other characters of names apart.
constexpr unsigned folded(char c) {
    return static_cast<unsigned char>(c) | 0x20U;
}

std::uint32_t hash_of(std::string_view spelling) {
    std::uint64_t hash = 0;
    for (const char c : spelling) {
        hash = (hash + folded(c)) * 0x9E3779B97F4A7C15U;
    }
    return static_cast<std::uint32_t>(hash >> 32U);
}

} // namespace

Names::Names() : slots_(1024) {
    for (const attowpu::WireGroup& bus : attowpu::buses) {
        find(bus.name, 0).meaning = {.value = bus.first, .kind = Kind::bus};
    }
    for (const attowpu::UnitKind& unit : attowpu::unit_kinds) {
        for (std::uint32_t code = 0; code < unit.commands.size(); ++code) {
            find(unit.commands[code], 0).meaning = {.value = code, .kind = Kind::command};
        }
    }
    find("include", 0).meaning.kind = Kind::include;
    find("binclude", 0).meaning.kind = Kind::binary_include;
    find("bininclude", 0).meaning.kind = Kind::binary_include;
}

Name& Names::find(std::string_view spelling, std::size_t depth) {
    const std::uint32_t hash = hash_of(spelling);
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash & mask;
    while (slots_[slot] != nullptr &&
           (slots_[slot]->hash != hash ||
            !std::ranges::equal(slots_[slot]->spelling, spelling, {}, folded, folded))) {
        slot = (slot + 1) & mask;
    }
    Name& name = slots_[slot] != nullptr ? *slots_[slot] : add(spelling, hash);
    if (name.is_local() && name.meaning.depth != depth) {
        require_room();
        hidden_.push_back({&name, name.meaning});
        name.meaning = {.depth = static_cast<std::uint16_t>(depth)};
    }
    return name;
}

void Names::require_room() const {
    if (names_.size() + hidden_.size() >= limits::names) {
        throw LimitExceeded(fmt::format("the source exceeds the limit of {} names", limits::names));
    }
}

Name& Names::add(std::string_view spelling, std::uint32_t hash) {
    require_room();
    if (2 * names_.size() >= slots_.size()) {
        slots_.assign(2 * slots_.size(), nullptr);
        for (Name& name : names_) {
            index(name);
        }
    }
    index(names_.emplace_back(Name{spelling, {}, hash}));
    return names_.back();
}

void Names::index(Name& name) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = name.hash & mask;
    while (slots_[slot] != nullptr) {
        slot = (slot + 1) & mask;
    }
    slots_[slot] = &name;
}

std::string Names::suggestion_for(std::string_view spelling) const {
    constexpr std::size_t most_searched = 2000;
    if (names_.size() > most_searched) {
        return {};
    }
    std::vector<std::string_view> known;
    for (const Name& name : names_) {
        if (name.meaning.kind != Kind::unknown && !equal_ignoring_case(name.spelling, spelling)) {
            known.push_back(name.spelling);
        }
    }
    return did_you_mean(spelling, known);
}

} // namespace oddcore::attoasm
