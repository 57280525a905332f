#include "oddcore/systemc/attowpu/units/memory_controller.hpp"

#include <algorithm>

namespace oddcore::attowpu {

void MemoryController::execute(const Command& command, Retire& record) {
    const std::uint64_t low = address_ & UINT32_MAX;
    // clang-format off
    switch (command.code) {
    case code_of("STOP"):  output_ = nothing; break;
    case code_of("M_WRL"): address_ = address_ - low + command.data; break;
    case code_of("M_OAL"): output_ = low_address; break;
    case code_of("M_OD"):  output_ = cell; break;
    case code_of("M_WR"):  write(command.data, record); break;
    case code_of("M_WN"):  write(command.data, record); ++address_; break;
    case code_of("M_WP"):  write(command.data, record); --address_; break;
    case code_of("M_NX"):  ++address_; break;
    case code_of("M_PR"):  --address_; break;
    case code_of("M_WRH"): address_ = std::uint64_t{command.data} << 32U | low; break;
    case code_of("M_OAH"): output_ = high_address; break;
    case code_of("M_SZ"):  output_ = capacity; break;
    case code_of("M_CL"):  cell_bytes_ = command.data % 4 + 1; break;
    case code_of("M_32"):  cell_bytes_ = 4; break;
    case code_of("M_24"):  cell_bytes_ = 3; break;
    case code_of("M_16"):  cell_bytes_ = 2; break;
    case code_of("M_8"):   cell_bytes_ = 1; break;
    case code_of("M_OCL"): output_ = cell_size; break;
    default: break;
    }
    // clang-format on
    record.control = static_cast<std::uint8_t>((cell_bytes_ - 1) << 6U | output_);
    record.reg0 = static_cast<std::uint32_t>(address_);
    record.reg1 = static_cast<std::uint32_t>(address_ >> 32U);
}

unsigned MemoryController::bytes_inside() const {
    // The first test keeps the product from wrapping round into the memory.
    if (address_ >= size_ || address_ * cell_bytes_ >= size_) {
        return 0;
    }
    return static_cast<unsigned>(
        std::min<std::uint64_t>(cell_bytes_, size_ - address_ * cell_bytes_));
}

void MemoryController::write(std::uint32_t data, Retire& record) {
    const unsigned count = writable_ ? bytes_inside() : 0;
    std::uint32_t written = 0;
    for (unsigned i = 0; i < count; ++i) {
        const auto byte = static_cast<std::uint8_t>(data >> (8 * (cell_bytes_ - 1 - i)));
        memory_.write(address_ * cell_bytes_ + i, byte);
        written = written << 8U | byte;
    }
    if (count > 0) {
        record.note_write(static_cast<std::uint32_t>(address_ * cell_bytes_), written,
                          static_cast<std::uint16_t>(count));
    }
}

std::uint32_t MemoryController::output() const {
    switch (output_) {
    case low_address: return static_cast<std::uint32_t>(address_);
    case high_address: return static_cast<std::uint32_t>(address_ >> 32U);
    case capacity: return static_cast<std::uint32_t>(size_);
    case cell_size: return on_low_wires(cell_bytes_ - 1, 2);
    case cell: break;
    default: return released;
    }
    const unsigned count = bytes_inside();
    const std::uint32_t value = count == 0 ? 0
                                           : memory_.read_cell(address_ * cell_bytes_, count)
                                                 << (8 * (cell_bytes_ - count));
    return on_low_wires(value, 8 * cell_bytes_);
}

void MemoryController::archive(Archive& archive) {
    archive.number("address", address_);
    archive.number("cell_bytes", cell_bytes_, 4);
    archive.require("cell_bytes", cell_bytes_ != 0);
    archive.number("output", output_, cell_size);
}

} // namespace oddcore::attowpu
