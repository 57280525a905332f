#include "oddcore/drum/optimize/usage.hpp"

namespace oddcore::drum::optimize {

void UsageRecorder::add(const odra::Retire& record) {
    if (record.last == 0) {
        return;
    }
    const auto fields = odra::Fields::of(record.insn);
    const odra::Opcode& opcode = opcode_of(fields.tpg);
    add_time(record, fields);

    const bool from_r = (record.through_r & odra::came_from_r) != 0;
    const auto written = odra::Fields::of(cells_[record.address].word);
    const bool is_original = !from_r && cells_[record.address].kind == Kind::instruction;
    const bool is_return = !from_r && links_[record.address];
    if (!from_r) {
        ++usage_.executions[record.address];
    }
    if (uses_cell(opcode)) {
        ++usage_.accesses[fields.n];
        if (!is_original || fields != written) {
            usage_.computed_operands.set(fields.n);
        }
    }
    const bool goes_as_written =
        is_original && (record.next == written.k || (fields == written && !is_modified(written)));
    if (!goes_as_written && !is_return && (record.through_r & odra::went_to_r) == 0) {
        usage_.computed_jumps.set(record.next);
    }
    if (writes_cell(opcode)) {
        links_[fields.n] = opcode.form == odra::Form::call;
    }
}

void UsageRecorder::add_time(const odra::Retire& record, const odra::Fields& fields) {
    std::uint64_t& now = usage_.no_wait_word_times;
    now += working_time(record, start_);
    start_ = record.time;
    if (record.io == 0) {
        return;
    }
    const std::uint8_t device = timer_of(fields.tpg);
    unsigned period = opcode_of(fields.tpg).form == odra::Form::input ? timing_.reader_period
                                                                      : timing_.punch_period;
    if (device == odra::printer_number) {
        period = timing_.teleprinter_period;
    }
    std::uint64_t& free_at = device_free_at_.at(device);
    now = std::max(now, free_at + 1);
    free_at = now - 1 + period;
}

} // namespace oddcore::drum::optimize
