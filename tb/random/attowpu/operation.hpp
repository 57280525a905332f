#pragma once

#include "oddcore/isa/attowpu/units.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>

namespace oddcore::attowpu {

/// A command of one of the 16 units, and what a test program must know of it.
struct Operation {
    unsigned unit = 0;
    unsigned code = 0; ///< The valid bits alone.

    /// What these wires would run. They must address a unit.
    static Operation on(std::uint64_t wires);

    const UnitKind& kind() const { return unit_kinds.at(unit); }
    /// Empty for a code that has none.
    std::string_view name() const { return kind().command_name(static_cast<std::uint8_t>(code)); }
    /// As in `alu ADD` or `alu 0x3F`.
    std::string title() const;

    /// Its position among the codes of all units, as Limits has it.
    std::size_t index() const;

    bool is(std::initializer_list<std::string_view> names) const {
        return std::ranges::find(names, name()) != names.end();
    }
    bool calculates() const { return unit == alu_unit || unit == fpu_unit; }
    bool jumps() const { return is({"APC_W", "APC_R"}); }
    bool writes_attocode() const { return is({"AM_WR", "AM_WN", "AM_WP"}); }
    bool starts_output() const;
    bool ends_output() const { return is({"STOP", "SQ_I"}); }
    /// How many of DATA's low bits it reads.
    unsigned data_bits() const;
};

/// By name. Throws std::invalid_argument if the unit has no such command.
Operation operation_of(unsigned unit, std::string_view name);

} // namespace oddcore::attowpu
