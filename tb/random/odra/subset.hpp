#pragma once

#include "oddcore/random/odra/player.hpp"

// What random and directed programs share, to keep within Limits. An operation is a TPG.

namespace oddcore::odra {

bool allows(const Limits& limits, const Retire& record);

/// NIC, or else the allowed opcode that does the least besides going on at K.
std::uint16_t idle_opcode(const Limits& limits);

/// STOP, or else an instruction that goes on at itself.
Placed last_word(Address address, const Limits& limits);
void add_plain_ending(Rehearsal& rehearsal, const Limits& limits);

/// Stores the registers that the opcode may have changed, as far as the subset can.
void show_result(Player& player, const Opcode& opcode, std::uint8_t b, const Limits& limits);

/// Gives the trial its lines and its steps.
void write_out(const Rehearsal& rehearsal, Address start, Trial& trial);

} // namespace oddcore::odra
