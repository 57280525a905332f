#include "oddcore/systemc/attowpu/units/registers.hpp"

namespace oddcore::attowpu {

void Registers::execute(const Command& command, Retire& record) {
    const auto write = [&](std::uint32_t bits) {
        cells_[address_] = through_mask(command.data, bits, cells_[address_]);
        record.note_write(address_, cells_[address_], 4);
    };
    // clang-format off
    switch (command.code) {
    case code_of("STOP"):   output_ = nothing; break;
    case code_of("RG_AD"):  previous_address_ = address_;
                            address_ = static_cast<std::uint8_t>(command.data); break;
    case code_of("RG_AO"):  output_ = address; break;
    case code_of("RG_ODM"): output_ = cell; masked_ = true; break;
    case code_of("RG_WRM"): write(mask_); break;
    case code_of("RG_WNM"): write(mask_); ++address_; break;
    case code_of("RG_WPM"): write(mask_); --address_; break;
    case code_of("RG_NX"):  ++address_; break;
    case code_of("RG_PR"):  --address_; break;
    case code_of("RG_WM"):  mask_ = command.data; break;
    case code_of("RG_OM"):  output_ = mask; break;
    case code_of("RG_ME"):  masked_ = true; break;
    case code_of("RG_MD"):  masked_ = false; break;
    case code_of("RG_OD"):  output_ = cell; masked_ = false; break;
    case code_of("RG_WR"):  write(UINT32_MAX); break;
    case code_of("RG_WN"):  write(UINT32_MAX); ++address_; break;
    case code_of("RG_WP"):  write(UINT32_MAX); --address_; break;
    case code_of("RG_RES"): address_ = previous_address_; break;
    default: break;
    }
    // clang-format on
    record.control = output_ | (masked_ ? 4U : 0U);
    record.reg0 = address_;
    record.reg1 = mask_;
    record.reg2 = previous_address_;
}

std::uint32_t Registers::output() const {
    switch (output_) {
    case mask: return mask_;
    case cell: return through_mask(cells_[address_], masked_ ? mask_ : UINT32_MAX, released);
    case address: return on_low_wires(address_, 8);
    default: return released;
    }
}

void Registers::archive(Archive& archive) {
    archive.number("mask", mask_);
    archive.number("address", address_);
    archive.number("previous_address", previous_address_);
    archive.number("output", output_, address);
    archive.number("masked", masked_);
}

} // namespace oddcore::attowpu
