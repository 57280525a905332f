#include "oddcore/random/attowpu/operation.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

Operation Operation::on(std::uint64_t wires) {
    const unsigned unit = address_bus.read(wires);
    return {unit, unit_kinds.at(unit).code_in(command_wires.read(wires))};
}

std::string Operation::title() const {
    return name().empty() ? fmt::format("{} 0x{:02X}", kind().name, code)
                          : fmt::format("{} {}", kind().name, name());
}

std::size_t Operation::index() const {
    std::size_t position = code;
    for (const UnitKind& earlier : std::span(unit_kinds).first(unit)) {
        position += 1U << earlier.code_bits;
    }
    return position;
}

bool Operation::starts_output() const {
    switch (unit) {
    case input_unit: return code != code_of("STOP") && !name().empty();
    case timers_unit:
        return code == code_of("TI_DO") || (code >= code_of("TI_OC0") && !name().empty());
    default:
        return !calculates() &&
               is({"APC_O", "AM_OA",  "AM_OD", "TMP_ODM", "TMP_OD", "TMP_OM", "RG_AO",  "RG_ODM",
                   "RG_OM", "RG_OD",  "OUT_D", "M_OAL",   "M_OD",   "M_OAH",  "M_SZ",   "M_OCL",
                   "SQ_OA", "SQ_ODM", "SQ_OD", "SQ_O",    "TX_OA",  "TX_OD",  "LCD_AO", "LCD_DO"});
    }
}

unsigned Operation::data_bits() const {
    if (calculates() || unit == leds_unit ||
        is({"TMP_WRM", "TMP_WR", "TMP_WM", "RG_WRM", "RG_WNM", "RG_WPM", "RG_WM", "RG_WR", "RG_WN",
            "RG_WP", "M_WRL", "M_WRH", "M_WR", "M_WN", "M_WP", "SQ_WRM", "SQ_WR"})) {
        return 32;
    }
    if (is({"APC_W", "AM_AD", "LCD_WR", "LCD_WN"})) {
        return 24;
    }
    if (unit == speaker_unit || is({"SQ_CD", "SQ_FL", "LCD_AD"}) || name().starts_with("TI_TF") ||
        name().starts_with("TI_AF")) {
        return 16;
    }
    if (writes_attocode() ||
        is({"RG_AD", "M_CL", "SQ_AD", "TX_ADR", "TX_WR", "TX_WN", "IN_SN", "IN_SK"})) {
        return 8;
    }
    return 0;
}

Operation operation_of(unsigned unit, std::string_view name) {
    const std::span<const std::string_view> names = unit_kinds.at(unit).commands;
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw std::invalid_argument(fmt::format("{} has no {}", unit_kinds.at(unit).name, name));
    }
    return {unit, static_cast<unsigned>(found - names.begin())};
}

} // namespace oddcore::attowpu
