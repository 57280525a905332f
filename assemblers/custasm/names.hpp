#pragma once

#include "oddcore/assemblers/diagnostics.hpp"
#include "oddcore/assemblers/name_table.hpp"

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace oddcore::custasm {

/// One for each different token, whatever its case. An ASCII mark's is its code.
using NameId = std::uint32_t;

inline constexpr NameId no_name = 0;

namespace keyword {
enum : NameId { def = 128, as, equ, val, set, include, binclude, bininclude, labels };
} // namespace keyword

struct Name {
    enum class Meaning : std::uint8_t { none, symbol, label, imported_label };

    std::string_view spelling;
    Span definition; ///< Of a symbol, this is its text.
    /// The index of the statement after a label, or the address of an imported one.
    std::uint32_t place = 0;
    Meaning meaning = Meaning::none;
    bool is_expanding = false;
    bool starts_instruction = false;
    bool has_faulty_definition = false; ///< Then its uses as an instruction are not blamed too.
    NameId id = no_name;

    bool is_label() const {
        return meaning == Meaning::label || meaning == Meaning::imported_label;
    }
};

class Names {
public:
    Names();

    /// The text must outlive this.
    NameId intern(std::string_view text);
    NameId intern_copy(std::string text) { return intern(copies_.emplace_back(std::move(text))); }
    /// `no_name` if it has not been met.
    NameId find(std::string_view text) const;

    Name& operator[](NameId id) { return names_[id]; }
    const Name& operator[](NameId id) const { return names_[id]; }
    const std::deque<Name>& all() const { return names_; }

    /// Throws StatementError if the name already has a meaning.
    void define_label(NameId id, Name::Meaning meaning, std::uint32_t place, Span span);

    /// "; did you mean 'x'?" for a label, symbol or instruction that is spelt much like it.
    std::string suggestion_for(NameId id) const;

private:
    std::deque<Name> names_;
    NameTable<Name> by_spelling_;
    std::deque<std::string> copies_;
};

/// The error for a second meaning, with a note at the first.
StatementError redefinition_error(const Name& name, Span span);

} // namespace oddcore::custasm
