#include "oddcore/systemc/attowpu/units/leds.hpp"

namespace oddcore::attowpu {

void Leds::execute(const Command& command, Retire& record) {
    rows.at(command.code) = command.data;
    record.reg0 = command.data;
}

void Leds::archive(Archive& archive) {
    archive.numbers("rows", rows);
}

} // namespace oddcore::attowpu
