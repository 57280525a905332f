#pragma once

#include "oddcore/assemblers/name_table.hpp"

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore::attoasm {

inline constexpr std::uint32_t no_label = UINT32_MAX;

/// What a name stands for at present.
struct Meaning {
    enum class Kind : std::uint8_t {
        unknown,
        bus,
        command,
        symbol,
        label,
        include,
        binary_include
    };

    std::string_view body;          ///< Of a symbol.
    std::uint32_t value = 0;        ///< Of a bus or command. For a symbol, its body's offset.
    std::uint32_t label = no_label; ///< Set once the name is used or defined as a label.
    std::uint32_t defined_at = 0;   ///< The offset of the name in its definition.
    std::uint16_t depth = 0;        ///< Of the text that a local name belongs to.
    Kind kind = Kind::unknown;
};

struct Name {
    std::string_view spelling; ///< As first met, with the `%` of a local name.
    Meaning meaning;
    std::uint32_t labels_made = 0; ///< Numbers the instances of a local label.

    bool is_local() const { return spelling.back() == '%'; }
};

/// Every name met so far, whatever its case, and the predefined ones.
class Names {
public:
    Names();

    /// Adds the name if it is new. Its spelling must outlive this table. A local name means
    /// nothing when the text at `depth` first mentions it.
    Name& find(std::string_view spelling, std::size_t depth);

    /// Null if it has not been met.
    const Name* existing(std::string_view spelling) const;

    /// Gives the local names of the text at `depth` their outer meanings back. `on_label` is
    /// told of each label among them.
    template <class Visitor>
    void leave(std::size_t depth, Visitor on_label) {
        for (; !hidden_.empty() && hidden_.back().name->meaning.depth == depth;
             hidden_.pop_back()) {
            Meaning& meaning = hidden_.back().name->meaning;
            if (meaning.label != no_label) {
                on_label(meaning.label);
            }
            meaning = hidden_.back().meaning;
        }
    }

    /// "; did you mean 'x'?", or nothing.
    std::string suggestion_for(std::string_view spelling) const;

private:
    struct Hidden {
        Name* name;
        Meaning meaning;
    };

    Name& add(std::string_view spelling);
    void require_room() const;

    std::deque<Name> names_;
    NameTable<Name> by_spelling_;
    std::vector<Hidden> hidden_;
};

} // namespace oddcore::attoasm
