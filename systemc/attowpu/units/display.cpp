#include "oddcore/systemc/attowpu/units/display.hpp"

#include <algorithm>

namespace oddcore::attowpu {

void Display::execute(const Command& command, Retire& record) {
    const auto write = [&] {
        const std::uint32_t index = write_buffer_start() + address_;
        cells_[index] = command.data % (1U << cell_bits_);
        record.note_write(index, cells_[index], static_cast<std::uint16_t>(cell_bits_ / 8));
    };
    const std::uint32_t given_address = command.data % (1U << address_bits_);
    // clang-format off
    switch (command.code) {
    case code_of("STOP"):   output_ = nothing; break;
    case code_of("TX_ADR"): address_ = given_address < size_ ? given_address : 0; break;
    case code_of("TX_WR"):  write(); break;
    case code_of("TX_WN"):  write(); [[fallthrough]];
    case code_of("TX_NX"):  address_ = (address_ + 1) % size_; break;
    case code_of("TX_PR"):  address_ = (address_ + size_ - 1) % size_; break;
    case code_of("TX_OA"):  output_ = address; break;
    case code_of("TX_OD"):  output_ = cell; break;
    case code_of("TX_CLR"): std::fill_n(cells_.begin() + write_buffer_start(), size_, 0);
                            record.clear = 1; [[fallthrough]];
    case code_of("TX_R"):   address_ = 0; break;
    default:                choose_buffers(command.code);
    }
    // clang-format on
    record.control =
        static_cast<std::uint8_t>(output_ | (double_buffered_ ? 4U : 0U) | (swapped_ ? 8U : 0U));
    record.reg0 = address_;
}

void Display::choose_buffers(std::uint8_t code) {
    if (cells_.size() == size_) {
        return;
    }
    switch (code) {
    case code_of("LCD_SB"): double_buffered_ = swapped_ = false; break;
    case code_of("LCD_DB"): double_buffered_ = true; break;
    case code_of("LCD_BS"): swapped_ = !swapped_; break;
    default: break;
    }
}

std::uint32_t Display::output() const {
    switch (output_) {
    case address: return on_low_wires(address_, address_bits_);
    case cell: return on_low_wires(cells_[write_buffer_start() + address_], cell_bits_);
    default: return released;
    }
}

void Display::archive(Archive& archive) {
    archive.number("address", address_, size_ - 1);
    archive.number("output", output_, cell);
    if (cells_.size() > size_) {
        archive.number("double_buffered", double_buffered_);
        archive.number("swapped", swapped_);
    }
}

} // namespace oddcore::attowpu
