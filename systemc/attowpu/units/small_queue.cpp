#include "oddcore/systemc/attowpu/units/small_queue.hpp"

namespace oddcore::attowpu {

void SmallQueue::execute(const Command& command, Retire& record) {
    if (running_) {
        countdown_ = static_cast<std::uint16_t>(countdown_ - (command.attocycle - counted_until_));
    }
    counted_until_ = command.attocycle;
    // clang-format off
    switch (command.code) {
    case code_of("STOP"):   mode_ = nothing; break;
    case code_of("SQ_AD"):  address_ = command.data % queue_cells; break;
    case code_of("SQ_OA"):  mode_ = output_address; break;
    case code_of("SQ_ODM"): mode_ = output_cell; masked_ = true; break;
    case code_of("SQ_NX"):  address_ = (address_ + 1) % queue_cells; break;
    case code_of("SQ_PR"):  address_ = (address_ - 1) % queue_cells; break;
    case code_of("SQ_OD"):  mode_ = output_cell; masked_ = false; break;
    case code_of("SQ_WRM"):
    case code_of("SQ_WR"):  cells_[address_] = command.data;
                            record.note_write(address_, command.data, 4); break;
    case code_of("SQ_ME"):  masked_ = true; break;
    case code_of("SQ_MD"):  masked_ = false; break;
    case code_of("SQ_O"):   mode_ = output_cell; break;
    case code_of("SQ_I"):   mode_ = capture; break;
    case code_of("SQ_CD"):  countdown_ = static_cast<std::uint16_t>(command.data); break;
    case code_of("SQ_FL"):  fill_ = static_cast<std::uint16_t>(command.data); break;
    case code_of("SQ_R"):   running_ = true; break;
    case code_of("SQ_S"):   running_ = false; break;
    default: break;
    }
    // clang-format on
    record.control =
        static_cast<std::uint8_t>(mode_ | (masked_ ? 8U : 0U) | (running_ ? queue_runs : 0U));
    record.reg0 = address_;
    record.reg1 = countdown_;
    record.reg2 = fill_;
}

void SmallQueue::step(const Command& now, Retire& record) {
    record.queue_step = mode_ == capture ? QueueStep::stored : QueueStep::stepped;
    record.queue_address = address_;
    if (mode_ == capture) {
        cells_[address_] = now.data;
        record.queue_value = now.data;
    }
    countdown_ = fill_;
    counted_until_ = now.attocycle;
    running_ = address_ != queue_cells - 1;
    address_ += running_ ? 1 : 0;
}

std::uint32_t SmallQueue::output() const {
    switch (mode_) {
    case output_address: return on_low_wires(address_, 8);
    case output_cell: return cells_[address_];
    default: return released;
    }
}

void SmallQueue::archive(Archive& archive) {
    archive.number("address", address_, queue_cells - 1);
    archive.number("countdown", countdown_);
    archive.number("counted_until", counted_until_);
    archive.number("fill", fill_);
    archive.number("mode", mode_, capture);
    archive.number("masked", masked_);
    archive.number("running", running_);
}

} // namespace oddcore::attowpu
