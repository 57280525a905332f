#pragma once

#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <array>
#include <optional>
#include <string_view>
#include <vector>

namespace oddcore::drum {

/// A search just missed if its word, up to this many sectors later, would have come a revolution
/// sooner.
inline constexpr unsigned missed_sectors = 3;
inline constexpr std::size_t timeline_limit = 20'000;

/// The five parts of the time are in word times, and do not overlap.
struct Figures {
    std::uint64_t executions = 0;
    std::uint64_t find_instruction = 0;
    std::uint64_t fetch = 0;
    std::uint64_t find_operand = 0;
    std::uint64_t execute = 0;
    std::uint64_t device_wait = 0;
    std::uint64_t missed_instructions = 0;
    std::uint64_t missed_operands = 0;

    std::uint64_t word_times() const {
        return find_instruction + fetch + find_operand + execute + device_wait;
    }
    /// Each of an instruction's two searches takes one word time that is not a wait.
    std::uint64_t drum_wait() const { return find_instruction + find_operand - 2 * executions; }

    Figures& operator+=(const Figures& other);

    /// By the names that CSV and JSON give them.
    std::array<std::pair<std::string_view, std::uint64_t>, 9> named() const;
};

/// What happened at one address.
struct Cell {
    Figures figures;           ///< Of the instructions here, and of those that they sent to R.
    odra::Word first_word = 0; ///< The first instruction fetched here, after B-modification.
    std::uint64_t operand_uses = 0;
    /// Of the searches for this word, as an instruction or as an operand.
    std::uint64_t waited_for = 0;
    std::uint64_t missed = 0;

    bool is_used() const { return figures.executions != 0 || operand_uses != 0; }
};

/// One instruction of the timeline.
struct Step {
    odra::Address address = 0;
    std::optional<odra::Address> operand;
    bool through_r = false;
    Figures figures;
};

/// How many searches on the drum waited for each number of word times.
using Waits = std::array<std::uint64_t, odra::track_words>;

/// Adds up a run's records, in memory that does not grow with the run.
struct Profile {
    odra::Hardware hardware;
    Figures total;
    std::vector<Cell> cells = std::vector<Cell>(odra::memory_words);
    Waits instruction_waits{};
    Waits operand_waits{};
    std::vector<Step> timeline;

    void add(const odra::Retire& record);

    /// The word times that the searches which just missed spent waiting.
    std::uint64_t missed_wait() const;

    bool is_on_ferrite(unsigned address) const {
        return hardware.ferrite && odra::is_on_ferrite(address);
    }
};

} // namespace oddcore::drum
