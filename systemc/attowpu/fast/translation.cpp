#include "oddcore/systemc/attowpu/fast/translation.hpp"

#include "oddcore/systemc/attowpu/bus.hpp"
#include "oddcore/systemc/attowpu/fast/direct_commands.hpp"
#include "oddcore/systemc/attowpu/units/apc.hpp"

namespace oddcore::attowpu {
namespace {

/// A core that runs ahead with only aPC on its bus. Two of them, of which one starts with the
/// unknown wires low and the other with them high, show what becomes of each wire.
struct Scout {
    Scout(const Core& from, std::uint64_t unknown_levels, ByteSpan bytes) : attocode(bytes) {
        constexpr std::uint64_t unknown = data_bus.mask() | jump_wires.mask();
        core.counter = from.counter;
        core.leap(0, (from.wires() & ~unknown) | (unknown_levels & unknown), 0, {});
    }

    Retire step() { return core.step(*this); }

    std::uint8_t fetch(std::uint32_t address) const { return fetch_from(attocode, address); }
    static BusLines lines() { return {}; }
    static void wake_units(const Command& /*now*/, Retire& /*record*/) {}
    bool run_command(std::uint8_t unit, Command command, Retire& /*record*/) {
        if (unit == apc_unit) {
            // Copies, so that the scout's own core can stay in the host's registers.
            ProgramCounter counter = core.counter;
            Retire unused;
            Apc(counter).execute({unit_kinds[unit].code_in(command.code), command.data}, unused);
            core.counter = counter;
        }
        return true;
    }

    Core core;
    ByteSpan attocode;
};

/// Whether the command may change the attocode that follows, or bring a step of SmallQueue nearer.
bool upsets_the_rest(std::uint8_t unit, std::uint8_t code) {
    return (unit == attocode_unit && code >= code_of("AM_WR") && code <= code_of("AM_WP")) ||
           (unit == queue_unit && (code == code_of("SQ_CD") || code == code_of("SQ_R")));
}

} // namespace

Translation translate(const Core& core, ByteSpan attocode, const Bus& bus,
                      std::vector<TranslatedCommand>& commands) {
    using Change = BitChange<std::uint32_t>;
    const std::size_t first_command = commands.size();
    Translation result{.key = Translation::key_of(core), .address = core.counter.next()};
    // The wrap at the end of memory is left to the stepper.
    const std::uint32_t room = std::min(translation_page - result.address % translation_page,
                                        max_attocode_bytes - 1 - result.address);
    Scout low(core, 0, attocode);
    Scout high(core, UINT64_MAX, attocode);
    for (bool goes_on = true; goes_on && result.length < room;) {
        Scout ahead = low;
        const Retire record = ahead.step();
        const auto unit = static_cast<std::uint8_t>(record.unit());
        const bool has_command = record.command != 0 && bus.answers(unit);
        // Straight after another, a command's DATA would not be what the units now output.
        const bool may_follow_command = result.length == 0 || result.ends_with_command;
        if (record.halt != 0 ||
            (has_command && (may_follow_command || unit >= unit_kinds.size()))) {
            break;
        }
        low = ahead;
        const Change data = Change::giving(record.data, high.step().data);
        ++result.length;
        result.ends_with_command = has_command;
        goes_on = !low.core.counter.jumped;
        if (has_command) {
            const std::uint8_t code = unit_kinds[unit].code_in(command_wires.read(record.bus));
            commands.push_back({translated_command(unit, code), data, result.length, code});
            goes_on = goes_on && !upsets_the_rest(unit, code);
        }
    }
    result.commands = std::span(commands).subspan(first_command);
    result.wires = BitChange<std::uint64_t>::giving(low.core.wires(), high.core.wires());
    result.data = Change::giving(low.core.data(), high.core.data());
    result.counter = Change::giving(low.core.counter.address, high.core.counter.address);
    result.jumps = low.core.counter.jumped;
    return result;
}

} // namespace oddcore::attowpu
