#include "oddcore/systemc/odra/fast_path.hpp"

#include "oddcore/systemc/odra/instruction.hpp"

namespace oddcore::odra {

/// With everything inlined and the state in locals, the compiler keeps that in registers, and drops
/// what only an unwanted record would hold.
template <bool recorded>
[[gnu::flatten, gnu::noinline]] bool
FastPath::run_batch(DirectMemory memory, std::uint64_t most_steps, std::uint64_t deadline) {
    const Actions& actions = *core_.actions_;
    const Timing timing = core_.hardware_.timing;
    Registers registers = core_.registers_;
    std::optional<Word> sent_to_r = core_.sent_to_r_;
    std::uint64_t ended_at = tally_.word_times;
    std::uint64_t busy_time = 0;
    memory.pass(ended_at);

    bool needs_bus = false;
    std::uint64_t steps = 0;
    do {
        Instruction instruction(memory, actions, timing, registers, sent_to_r);
        if (!instruction.execute()) {
            needs_bus = true;
            break;
        }
        const Retire& record = instruction.finish();
        ended_at = record.time;
        busy_time += instruction.busy_time();
        if constexpr (recorded) {
            records_[steps] = record;
        }
        ++steps;
        if (record.stop != StopCode::none) {
            ending_ = {.address = record.address, .stop = record.stop};
            break;
        }
    } while (steps < most_steps && ended_at < deadline);

    core_.registers_ = registers;
    core_.sent_to_r_ = sent_to_r;
    tally_.drum_wait += ended_at - tally_.word_times - busy_time;
    tally_.word_times = ended_at;
    tally_.stop_n = steps != 0 ? 0 : tally_.stop_n;
    progress_.retire_steps(steps);
    return !needs_bus;
}

bool FastPath::run(const DirectMemory& memory, std::uint64_t deadline) {
    const auto allowed = [&] { return std::min(progress_.budget.steps, progress_.budget.records); };
    ending_.stop = StopCode::none;
    if (progress_.records == nullptr) {
        return run_batch<false>(memory, allowed(), deadline);
    }
    for (;;) {
        const std::uint64_t before = progress_.steps;
        const bool went_through =
            run_batch<true>(memory, std::min<std::uint64_t>(allowed(), records_.size()), deadline);
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(records_.data());
        progress_.records->insert(progress_.records->end(), bytes,
                                  bytes + (progress_.steps - before) * sizeof(Retire));
        if (!went_through || ending_.stop != StopCode::none || progress_.budget_spent() ||
            tally_.word_times >= deadline) {
            return went_through;
        }
    }
}

} // namespace oddcore::odra
