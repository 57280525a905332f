#include "oddcore/systemc/attowpu/units/temp.hpp"

namespace oddcore::attowpu {

void Temp::execute(const Command& command, Retire& record) {
    // clang-format off
    switch (command.code) {
    case code_of("STOP"):    output_ = nothing; break;
    case code_of("TMP_WRM"): value_ = through_mask(command.data, mask_, value_); break;
    case code_of("TMP_ODM"): output_ = data; masked_ = true; break;
    case code_of("TMP_WR"):  value_ = command.data; break;
    case code_of("TMP_OD"):  output_ = data; masked_ = false; break;
    case code_of("TMP_WM"):  mask_ = command.data; break;
    case code_of("TMP_OM"):  output_ = mask; break;
    case code_of("TMP_ME"):  masked_ = true; break;
    case code_of("TMP_MD"):  masked_ = false; break;
    case code_of("TMP_CLR"): value_ = 0; break;
    case code_of("TMP_FLL"): value_ = UINT32_MAX; break;
    default: break;
    }
    // clang-format on
    record.control = output_ | (masked_ ? 4U : 0U);
    record.reg0 = value_;
    record.reg1 = mask_;
}

std::uint32_t Temp::output() const {
    switch (output_) {
    case mask: return mask_;
    case data: return masked_ ? through_mask(value_, mask_, released) : value_;
    default: return released;
    }
}

void Temp::archive(Archive& archive) {
    archive.number("value", value_);
    archive.number("mask", mask_);
    archive.number("output", output_, data);
    archive.number("masked", masked_);
}

} // namespace oddcore::attowpu
