#pragma once

#include "oddcore/drum/optimize/words.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <array>
#include <bitset>

namespace oddcore::drum::optimize {

using CellSet = std::bitset<odra::memory_words>;

/// What a run did with each cell.
struct Usage {
    std::vector<std::uint64_t> executions = std::vector<std::uint64_t>(odra::memory_words);
    std::vector<std::uint64_t> accesses = std::vector<std::uint64_t>(odra::memory_words);
    /// Reached through an address that is not in the image as it stands.
    CellSet computed_operands;
    CellSet computed_jumps;
    /// The run's word times if the drum never kept it waiting, though devices did.
    std::uint64_t no_wait_word_times = 0;

    std::uint64_t heat(std::size_t address) const {
        return executions[address] + accesses[address];
    }
};

/// The word times of an instruction that began at `start`, without its waits.
inline std::uint64_t working_time(const odra::Retire& record, std::uint64_t start) {
    return record.time - start + 2 - record.find_instruction - record.find_operand;
}

/// The keyboard and the printer are one device, and so share a wait.
inline std::uint8_t timer_of(std::uint16_t tpg) {
    const std::uint8_t device = odra::device_of(tpg);
    return device == odra::keyboard_number ? odra::printer_number : device;
}

class UsageRecorder {
public:
    UsageRecorder(const Cells& cells, const odra::Timing& timing)
        : cells_(cells), timing_(timing) {}

    void add(const odra::Retire& record);
    const Usage& usage() const { return usage_; }

private:
    void add_time(const odra::Retire& record, const odra::Fields& fields);

    const Cells& cells_;
    odra::Timing timing_;
    Usage usage_;
    CellSet links_;
    std::uint64_t start_ = 0;
    std::array<std::uint64_t, 16> device_free_at_{};
};

} // namespace oddcore::drum::optimize
