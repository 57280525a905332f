#include "oddcore/tools/cli/pacer.hpp"

#include <algorithm>
#include <thread>

namespace oddcore::cli {

void Pacer::observe(ByteSpan records) {
    const RecordLayout& layout = machine_.record;
    if (records.empty() || !layout.time) {
        return;
    }
    const std::uint64_t time = layout.time->read(records.last(layout.bytes));
    const auto elapsed = std::chrono::duration_cast<Clock::duration>(
        std::chrono::duration<double>(machine_.seconds(config_, time)));
    if (std::exchange(resumes_, false)) {
        started_at_ = Clock::now() - elapsed;
    }
    // Time lost while waiting for input is not made up in a rush.
    constexpr std::chrono::milliseconds most_to_catch_up(100);
    started_at_ = std::max(started_at_, Clock::now() - elapsed - most_to_catch_up);
    std::this_thread::sleep_until(started_at_ + elapsed);
}

} // namespace oddcore::cli
