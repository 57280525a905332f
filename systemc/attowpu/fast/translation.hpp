#pragma once

#include "oddcore/systemc/attowpu/core.hpp"

#include <span>
#include <vector>

namespace oddcore::attowpu {

class Bus;
struct DirectAccess;

/// The attocode as its memory grants it through DMI. Beyond it lie zeros.
inline std::uint8_t fetch_from(ByteSpan attocode, std::uint32_t address) {
    return address < attocode.size() ? attocode[address] : 0;
}

/// No translation crosses a multiple of this address.
inline constexpr std::uint32_t translation_page = 512;

/// A command to a built-in unit, whose address and code are known beforehand.
struct TranslatedCommand {
    /// Runs it with this DATA, and returns what the units then put on the data bus.
    using Function = std::uint32_t (*)(const DirectAccess&, const TranslatedCommand&,
                                       std::uint32_t data);

    Function run = nullptr;
    BitChange<std::uint32_t> data; ///< The core's part of DATA, from the data wires at the start.
    std::uint16_t attocycle = 0;   ///< Within the translation, counted from 1.
    std::uint8_t code = 0;
};

/// What a run of attocycles does, for any data wires and any jump target that it starts with.
struct Translation {
    /// All else that decides what the next attoinstructions do: where they are, the wires that
    /// start commands and jumps, and whether aPC drives the bus. It is never 0.
    static std::uint64_t key_of(const Core& core) {
        constexpr std::uint64_t deciding =
            address_bus.mask() | control_bus.mask() | jump_bit.mask();
        return (core.wires() & deciding) | std::uint64_t{core.counter.next()} << 8U |
               (core.counter.drives_bus ? 6U : 4U);
    }

    std::uint64_t key = 0;
    std::span<const TranslatedCommand> commands;
    BitChange<std::uint64_t> wires;
    BitChange<std::uint32_t> data;    ///< The core's part of Core::data() at the end.
    BitChange<std::uint32_t> counter; ///< Its address at the end, from the jump target's wires.
    std::uint32_t address = 0;
    std::uint16_t length = 0; ///< 0 if the attocycle at `address` has to be stepped.
    bool jumps = false;
    bool ends_with_command = false;
};

/// Translates from where `core` stands, at most to the next jump or the end of the page. It appends
/// to `commands`, which the result refers to.
Translation translate(const Core& core, ByteSpan attocode, const Bus& bus,
                      std::vector<TranslatedCommand>& commands);

} // namespace oddcore::attowpu
