#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/assemblers/attoasm/names.hpp"
#include "oddcore/assemblers/reporter.hpp"

#include <deque>

namespace oddcore::attoasm {

struct Label {
    enum class State : std::uint8_t {
        awaited, ///< Used, and not yet defined.
        placed,
        command, ///< A command's name. It has that code unless the source makes it a label.
        excused, ///< It will never be defined, because of an error that is already reported.
    };

    Span span; ///< Of its definition or, until then, of its first use.
    std::uint32_t value = 0;
    std::uint32_t instance : 24 = 0; ///< Of a local label, from 1.
    State state : 8 = State::awaited;
};

/// Every label, and each instance of a local one, by its number.
class Labels {
public:
    /// Makes the label that `name` stands for from now on.
    void add(Name& name, Label::State state, Span span);

    Label& operator[](std::uint32_t number) { return labels_[number]; }
    const Label& operator[](std::uint32_t number) const { return labels_[number]; }

    void report_undefined(const Sources& sources, const Names& names, Reporter& reporter) const;
    std::vector<Symbol> symbols(const Sources& sources) const;

private:
    std::deque<Label> labels_;
    std::size_t name_bytes_ = 0;
};

} // namespace oddcore::attoasm
