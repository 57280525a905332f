#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <array>

namespace oddcore::odra {

/// What an opcode does on one variant of the machine.
struct alignas(4) Action {
    Form form = Form::undefined;
    Operand operand = Operand::none;
    Destination destination = Destination::none;
};

/// Indexed by TPG.
using Actions = std::array<Action, opcode_count>;

const Actions& actions_of(const Hardware& hardware);

} // namespace oddcore::odra
