#pragma once

#include "oddcore/systemc/engine.hpp"
#include "oddcore/systemc/km/interpreter.hpp"
#include "oddcore/systemc/memory_port.hpp"

namespace oddcore::km {

/// Does the steps that touch only registers and directly accessible memory, with the records and
/// the time that the plain stepper would give.
class FastPath {
public:
    /// `segments` are in the order of Space.
    FastPath(std::span<const MemoryPort, 3> segments, tlm_utils::tlm_quantumkeeper& local_time,
             Progress& progress)
        : segments_(segments), local_time_(local_time), progress_(progress) {}

    /// Runs up to a step that is for the plain stepper, which may be the first. Among those are the
    /// steps that spend the budget or the quantum, so nothing is due when this returns.
    void run(State& state, std::uint32_t& previous_ip);

    void forget_code();

private:
    void follow_latencies();
    std::uint64_t time_before_sync() const;
    bool run_from(Blocks& blocks, BlockOp* block, State& state, Stretch& stretch);
    bool run_recording(const BlockOp* block, State& state, Stretch& stretch);

    std::span<const MemoryPort, 3> segments_;
    tlm_utils::tlm_quantumkeeper& local_time_;
    Progress& progress_;

    Latencies latencies_;
    Blocks merged_blocks_;
    Blocks recording_blocks_{.for_records = true};
    /// Records gather here, since a vector cannot grow without clearing what it gains.
    std::array<Retire, 256> records_;
};

} // namespace oddcore::km
