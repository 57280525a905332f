#include "oddcore/systemc/km/fast_path.hpp"

#include <algorithm>
#include <utility>

namespace oddcore::km {
namespace {

/// How many bytes from address 0 on the target lets us read and write in place.
std::uint64_t granted_bytes(const tlm::tlm_dmi& grant) {
    const bool usable = grant.get_dmi_ptr() != nullptr && grant.get_start_address() == 0 &&
                        grant.is_read_write_allowed();
    return usable ? std::min<std::uint64_t>(grant.get_end_address(), UINT32_MAX) + 1 : 0;
}

Window window_of(const tlm::tlm_dmi& grant) {
    return {grant.get_dmi_ptr(), std::max<std::uint64_t>(granted_bytes(grant), 3) - 3};
}

} // namespace

void FastPath::run(State& state, std::uint32_t& previous_ip) {
    const tlm::tlm_dmi& code_grant = segments_[index_of(Space::code)].direct();
    const ByteSpan code(code_grant.get_dmi_ptr(), granted_bytes(code_grant));
    const std::uint64_t steps = std::min(progress_.budget.steps, progress_.budget.records) - 1;
    if (steps == 0 || local_time_.need_sync()) {
        return;
    }
    follow_latencies();
    const std::uint64_t time = time_before_sync();
    Stretch stretch{window_of(segments_[index_of(Space::data)].direct()),
                    window_of(segments_[index_of(Space::stack)].direct()), steps, time,
                    previous_ip};
    Blocks& blocks = progress_.records != nullptr ? recording_blocks_ : merged_blocks_;
    for (bool handed_over = false; !handed_over && state.ip < code.size();) {
        handed_over = run_from(blocks, blocks.at(state.ip, code, latencies_), state, stretch);
    }
    previous_ip = stretch.previous_ip;
    progress_.retire_steps(steps - stretch.steps_left);
    local_time_.inc(sc_core::sc_time::from_value(time - stretch.time_left));
}

void FastPath::forget_code() {
    merged_blocks_.clear();
    recording_blocks_.clear();
}

/// Blocks have their time built in. That of a segment without a grant does not matter.
void FastPath::follow_latencies() {
    Latencies now = latencies_;
    const auto follow = [&](Space space, std::uint64_t& read, std::uint64_t& write) {
        if (const tlm::tlm_dmi& grant = segments_[index_of(space)].direct();
            granted_bytes(grant) != 0) {
            read = grant.get_read_latency().value();
            write = grant.get_write_latency().value();
        }
    };
    now.fetch = segments_[index_of(Space::code)].direct().get_read_latency().value();
    follow(Space::data, now.load, now.store);
    follow(Space::stack, now.pop, now.push);
    if (now != latencies_) {
        latencies_ = now;
        forget_code();
    }
}

/// The keeper does not tell when it will need a sync, but that is at the global quantum's next end.
std::uint64_t FastPath::time_before_sync() const {
    const std::uint64_t end = tlm::tlm_global_quantum::instance().compute_local_quantum().value();
    const std::uint64_t now = local_time_.get_local_time().value();
    return end > now ? end - now - 1 : 0;
}

bool FastPath::run_from(Blocks& blocks, BlockOp* block, State& state, Stretch& stretch) {
    const auto run_block = [&] {
        return blocks.for_records ? run_recording(block, state, stretch)
                                  : interpret(blocks, block, state, stretch);
    };
    if (stretch.reaches(block[-1])) {
        return run_block();
    }
    // The stretch may end inside this block, so it is cut short for this one run.
    BlockOp* cut = block;
    while (stretch.reaches(cut[1])) {
        ++cut;
    }
    const std::uint8_t handler = std::exchange(cut->handler, hand_over_handler);
    const bool handed_over = run_block();
    cut->handler = handler;
    return handed_over;
}

bool FastPath::run_recording(const BlockOp* block, State& state, Stretch& stretch) {
    // An op that is handed over has begun its record.
    const std::uint64_t room = std::min<std::uint64_t>(stretch.steps_left, records_.size() - 1);
    const std::uint64_t held_back = std::exchange(stretch.steps_left, room) - room;
    stretch.records = records_.data();
    const bool handed_over = interpret(recording_blocks_, block, state, stretch);
    stretch.steps_left += held_back;
    progress_.records->insert(progress_.records->end(),
                              reinterpret_cast<const std::uint8_t*>(records_.data()),
                              reinterpret_cast<const std::uint8_t*>(stretch.records));
    return handed_over;
}

} // namespace oddcore::km
