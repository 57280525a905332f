#include "oddcore/assemblers/attoasm/names.hpp"

#include "oddcore/assemblers/attoasm/limits.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::attoasm {

using Kind = Meaning::Kind;

static_assert(limits::nesting < UINT16_MAX, "Meaning::depth must hold every depth");

Names::Names() : by_spelling_(1024) {
    by_spelling_.max_load_factor(0.75F);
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
    const auto found = by_spelling_.find(spelling);
    Name& name = found != by_spelling_.end() ? **found : add(spelling);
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

const Name* Names::existing(std::string_view spelling) const {
    const auto found = by_spelling_.find(spelling);
    return found != by_spelling_.end() ? *found : nullptr;
}

Name& Names::add(std::string_view spelling) {
    require_room();
    Name& name = names_.emplace_back(Name{spelling});
    by_spelling_.insert(&name);
    return name;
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
