#include "oddcore/systemc/attowpu/fast/direct_commands.hpp"

#include "oddcore/isa/attowpu/idle_watch.hpp"
#include "oddcore/systemc/attowpu/built_in_units.hpp"
#include "oddcore/systemc/attowpu/bus.hpp"
#include "oddcore/systemc/attowpu/fast/translation_cache.hpp"

namespace oddcore::attowpu {
namespace {

/// What the unit's module does with a transaction.
template <std::size_t Address>
[[gnu::flatten]] void run_on(const DirectAccess& access, const Command& command, Retire& record) {
    BuiltInUnits& units = access.units;
    if constexpr (Address == alu_unit || Address == fpu_unit) {
        constexpr Calculation calculate = Address == alu_unit ? alu_calculation : fpu_calculation;
        Out& out = units.out.logic();
        out.take(calculate(command.code, command.data, units.temp.logic().value()));
        record.reg0 = out.value;
        access.bus.set_levels(out_unit, out.output());
    } else {
        auto& logic = std::get<Address>(units.by_address()).logic();
        logic.execute(command, record);
        access.bus.set_levels(Address, logic.output());
        if constexpr (Address == queue_unit) {
            access.bus.set_alarm(Address, logic.next_step());
        } else if constexpr (Address == attocode_unit) {
            access.translations.forget(record.write_address, record.write_size);
        }
    }
}

/// The codes below this get a function each. The others are too rare, or too slow, to gain by it.
constexpr std::size_t own_functions(std::size_t unit) {
    constexpr std::array busy{temp_unit, registers_unit, alu_unit,     out_unit,
                              lcd_unit,  queue_unit,     memory_a_unit};
    return std::ranges::count(busy, unit) != 0 ? unit_kinds[unit].commands.size() : 0;
}

template <std::size_t Address, std::size_t Code>
[[gnu::flatten]] std::uint32_t
run_translated(const DirectAccess& access, const TranslatedCommand& command, std::uint32_t data) {
    const auto code =
        static_cast<std::uint8_t>(Code < own_functions(Address) ? Code : command.code);
    Retire record;
    run_on<Address>(access, {code, data, access.core.attocycles() + command.attocycle}, record);
    if (access.watch != nullptr) {
        access.watch->observe_command(Address, code, record);
    }
    return access.bus.lines().data;
}

/// The last one takes all further codes.
template <std::size_t Address>
constexpr auto functions_of = []<std::size_t... Code>(std::index_sequence<Code...>) {
    return std::array{&run_translated<Address, Code>...};
}
(std::make_index_sequence<own_functions(Address) + 1>());

struct DirectUnit {
    void (*run)(const DirectAccess&, const Command&, Retire&);
    std::span<const TranslatedCommand::Function> translated;
};

constexpr auto direct_units = []<std::size_t... Address>(std::index_sequence<Address...>) {
    return std::array{DirectUnit{&run_on<Address>, functions_of<Address>}...};
}
(std::make_index_sequence<unit_kinds.size()>());

} // namespace

void run_directly(const DirectAccess& access, std::uint8_t unit, const Command& command,
                  Retire& record) {
    direct_units[unit].run(access, command, record);
}

TranslatedCommand::Function translated_command(std::uint8_t unit, std::uint8_t code) {
    const std::span functions = direct_units.at(unit).translated;
    return functions[std::min<std::size_t>(code, functions.size() - 1)];
}

} // namespace oddcore::attowpu
