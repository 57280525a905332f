#pragma once

#include "oddcore/systemc/attowpu/fast/translation.hpp"

// The fast path's way to the built-in units. Like DMI, it leaves out the transactions.

namespace oddcore::attowpu {

struct BuiltInUnits;
class IdleWatch;
class TranslationCache;

struct DirectAccess {
    BuiltInUnits& units;
    Bus& bus;
    const Core& core;
    TranslationCache& translations; ///< It is told of writes to the attocode.
    IdleWatch* watch = nullptr;     ///< Unless null, it is shown each translated command.
};

/// `unit` is one of the first 16, and the command's code has only the bits that it takes.
void run_directly(const DirectAccess& access, std::uint8_t unit, const Command& command,
                  Retire& record);

/// The same without a record, for a translation that starts where the core stands.
TranslatedCommand::Function translated_command(std::uint8_t unit, std::uint8_t code);

} // namespace oddcore::attowpu
