#include "oddcore/drum/optimize/traffic.hpp"

namespace oddcore::drum::optimize {

Traffic::Traffic(const Places& places, const odra::Hardware& hardware)
    : homes_(places), has_ferrite_(hardware.ferrite) {
    for (Address home = 0; home < odra::memory_words; ++home) {
        if (places[home] != home) {
            homes_[places[home]] = home;
        }
    }
}

void Traffic::add(const odra::Retire& record) {
    if (record.last == 0) {
        return;
    }
    const auto fields = odra::Fields::of(record.insn);
    const odra::Opcode& opcode = opcode_of(fields.tpg);
    if ((record.through_r & odra::came_from_r) == 0) {
        visit(record.address, clock_ + 1);
    }
    if (uses_cell(opcode)) {
        visit(fields.n, clock_ + 3);
    } else if (record.io != 0) {
        transfer(beats_.at(timer_of(fields.tpg)), record);
    } else if (is_block_transfer(opcode)) {
        last_.reset();
    }
    clock_ += working_time(record, start_);
    start_ = record.time;
}

void Traffic::transfer(Beat& beat, const odra::Retire& record) {
    if (record.find_operand > 1) {
        // After a wait, the drum's angle follows from the transfer before, whatever ran since.
        last_ = beat.cell;
        last_time_ = clock_ - beat.since_cell - (record.time - beat.time);
    }
    beat = {last_, clock_ - last_time_, record.time};
}

void Traffic::visit(Address address, std::uint64_t time) {
    if (has_ferrite_ && odra::is_on_ferrite(address)) {
        return;
    }
    if (last_) {
        ++hops_[{*last_, homes_[address],
                 static_cast<unsigned>((time - last_time_) % odra::track_words)}];
    }
    last_ = homes_[address];
    last_time_ = time;
}

} // namespace oddcore::drum::optimize
