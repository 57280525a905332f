#include "oddcore/systemc/odra/actions.hpp"

namespace oddcore::odra {
namespace {

Actions list_actions(bool ferrite, bool umcs) {
    Actions actions;
    for (const Opcode& opcode : opcodes()) {
        if ((opcode.needs != Needs::ferrite || ferrite) && (opcode.needs != Needs::umcs || umcs)) {
            actions.at(opcode.tpg) = {opcode.form, opcode.operand,
                                      opcode.pao ? Destination::none : opcode.destination};
        }
    }
    return actions;
}

} // namespace

const Actions& actions_of(const Hardware& hardware) {
    static const std::array variants{list_actions(false, false), list_actions(false, true),
                                     list_actions(true, false), list_actions(true, true)};
    return variants.at((hardware.ferrite ? 2 : 0) + (hardware.umcs ? 1 : 0));
}

} // namespace oddcore::odra
