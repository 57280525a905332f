#include "oddcore/systemc/attowpu/built_in_units.hpp"

namespace oddcore::attowpu {
namespace {

AttocodeAccess make_attocode(ByteStore& store, const Config& /*config*/) {
    return AttocodeAccess(store);
}

MemoryController make_controller_a(ByteStore& store, const Config& config) {
    return {store, memories(config)[a_memory].words, true};
}

MemoryController make_controller_b(ByteStore& store, const Config& config) {
    return {store, memories(config)[b_memory].words, memory_b_is_writable(config)};
}

InputController make_input(const Config& config) {
    return {InputScript(config), config.flag(keys::byte_mode)};
}

template <class Logic>
Logic make_clocked(const Config& config) {
    return Logic(config.number(keys::clock_hz));
}

} // namespace

BuiltInUnits::BuiltInUnits(ProgramCounter& counter, tlm_utils::tlm_quantumkeeper& local_time)
    : apc("apc", [&counter](const Config&) { return Apc(counter); }),
      attocode("attocode", local_time, make_attocode),
      memory_a("memory_a", local_time, make_controller_a),
      memory_b("memory_b", local_time, make_controller_b),
      text("text", [](const Config&) { return Display::text(); }),
      lcd("lcd", [](const Config&) { return Display::lcd(); }), input("input", make_input),
      timers("timers", make_clocked<Timers>), speaker("speaker", make_clocked<Speaker>) {
    for (CalculatorModule* calculator : {&alu, &fpu}) {
        calculator->temp.bind(temp);
        calculator->out.bind(out);
    }
}

void BuiltInUnits::refresh_outputs() {
    const auto refresh = [](auto& unit) {
        if constexpr (requires { unit.refresh_output(); }) {
            unit.refresh_output();
        }
    };
    std::apply([&](auto&... units) { (refresh(units), ...); }, by_address());
}

} // namespace oddcore::attowpu
