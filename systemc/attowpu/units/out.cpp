#include "oddcore/systemc/attowpu/units/out.hpp"

namespace oddcore::attowpu {

void Out::execute(const Command& command, Retire& record) {
    drives_ = command.code == code_of("OUT_D");
    record.control = drives_ ? 1 : 0;
    record.reg0 = value;
}

void Out::archive(Archive& archive) {
    archive.number("value", value);
    archive.number("drives", drives_);
}

} // namespace oddcore::attowpu
