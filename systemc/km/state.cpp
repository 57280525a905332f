#include "oddcore/systemc/km/state.hpp"

#include "oddcore/isa/km/retire.hpp"
#include "oddcore/systemc/edits.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::km {
namespace {

bool are_possible_flags(std::uint64_t flags) {
    return flags == 0 || flags == flag_equal || flags == flag_less || flags == flag_greater;
}

} // namespace

nlohmann::ordered_json state_json(const State& state) {
    const auto value = [&](std::size_t code) {
        return static_cast<std::int32_t>(state.registers.at(code));
    };
    return {{"a", value(1)}, {"b", value(2)},  {"c", value(3)},  {"d", value(4)},
            {"s", value(5)}, {"sp", value(6)}, {"ip", state.ip}, {"flags", state.flags}};
}

void set_register(State& state, std::string_view name, std::uint64_t value) {
    if (const std::optional<std::uint8_t> code = register_named(name)) {
        require_register_fits(value <= UINT32_MAX || value >= static_cast<std::uint64_t>(INT32_MIN),
                              name, value, "32 bits");
        state.registers.at(*code) = static_cast<std::uint32_t>(value);
    } else if (name == "ip") {
        require_register_fits(value <= UINT32_MAX, name, value, "32 bits without a sign");
        state.ip = static_cast<std::uint32_t>(value);
    } else if (name == "flags") {
        require_register_fits(are_possible_flags(value), name, value,
                              "0, 1 (equal), 2 (less) or 4 (greater)");
        state.flags = static_cast<std::uint8_t>(value);
    } else {
        refuse_register_name(name, "a, b, c, d, s, sp, ip and flags");
    }
}

void archive_state(Archive& archive, State& state) {
    auto by_code = std::span(state.registers).subspan(1);
    archive.numbers("registers", by_code);
    archive.number("ip", state.ip);
    archive.number("flags", state.flags);
    archive.require("flags", are_possible_flags(state.flags));
}

} // namespace oddcore::km
