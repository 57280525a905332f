#pragma once

#include "oddcore/isa/attowpu/units.hpp"

namespace oddcore::attowpu {

/// What a record's reg0, reg1 and reg2 hold for each unit.
inline constexpr std::array<std::array<std::string_view, 3>, unit_kinds.size()> unit_register_names{
    {
        {},
        {"AD"},
        {"DT", "MK"},
        {"AD", "MK", "PA"},
        {"OUT"},
        {"DT"},
        {"OUT"},
        {"AD", "ADH"},
        {"AD", "ADH"},
        {"AD", "CD", "FL"},
        {"ROW"},
        {"AD"},
        {"AD"},
        {"TD"},
        {"TD", "TF:T", "OC"},
        {"FRQ"},
    }};

} // namespace oddcore::attowpu
