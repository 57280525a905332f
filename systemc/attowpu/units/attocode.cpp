#include "oddcore/systemc/attowpu/units/attocode.hpp"

#include <algorithm>

namespace oddcore::attowpu {

void AttocodeAccess::execute(const Command& command, Retire& record) {
    const auto write = [&] {
        const auto byte = static_cast<std::uint8_t>(command.data);
        if (memory_.write(address_, byte)) {
            record.note_write(address_, byte, 1);
        }
    };
    const auto next = [&] { address_ = std::min(address_ + 1, max_attocode_bytes - 1); };
    const auto previous = [&] { address_ = std::max(address_, 1U) - 1; };
    // clang-format off
    switch (command.code) {
    case code_of("STOP"):  output_ = nothing; break;
    case code_of("AM_AD"): address_ = command.data % max_attocode_bytes; break;
    case code_of("AM_OA"): output_ = address; break;
    case code_of("AM_OD"): output_ = cell; break;
    case code_of("AM_WR"): write(); break;
    case code_of("AM_WN"): write(); next(); break;
    case code_of("AM_WP"): write(); previous(); break;
    case code_of("AM_NX"): next(); break;
    case code_of("AM_PR"): previous(); break;
    default: break;
    }
    // clang-format on
    record.control = output_;
    record.reg0 = address_;
}

std::uint32_t AttocodeAccess::output() const {
    switch (output_) {
    case address: return on_low_wires(address_, 24);
    case cell: return on_low_wires(memory_.read(address_), 8);
    default: return released;
    }
}

void AttocodeAccess::archive(Archive& archive) {
    archive.number("address", address_, max_attocode_bytes - 1);
    archive.number("output", output_, cell);
}

} // namespace oddcore::attowpu
