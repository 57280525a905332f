#include "oddcore/systemc/attowpu/units/apc.hpp"

namespace oddcore::attowpu {

void Apc::execute(const Command& command, Retire& record) {
    switch (command.code) {
    case code_of("APC_W"): counter_.jump(command.data); break;
    case code_of("APC_R"): counter_.jump(0); break;
    default: counter_.drives_bus = command.code == code_of("APC_O");
    }
    record.control = counter_.drives_bus ? 1 : 0;
}

} // namespace oddcore::attowpu
