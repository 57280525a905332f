#include "oddcore/systemc/km/state.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::km {

nlohmann::ordered_json state_json(const State& state) {
    const auto value = [&](std::size_t code) {
        return static_cast<std::int32_t>(state.registers.at(code));
    };
    return {{"a", value(1)}, {"b", value(2)},  {"c", value(3)},  {"d", value(4)},
            {"s", value(5)}, {"sp", value(6)}, {"ip", state.ip}, {"flags", state.flags}};
}

} // namespace oddcore::km
