#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <nlohmann/json_fwd.hpp>

#include <array>

namespace oddcore::odra {

/// The latest time that a saved state may hold. It leaves room for any run that follows.
inline constexpr std::uint64_t latest_saved_time = std::uint64_t{1} << 62U;

struct Registers {
    Word a = 0;
    Word m = 0;
    std::array<std::uint16_t, 7> short_b{}; ///< B0, which stays 0, to B6.
    std::uint8_t exponent = 0;
    std::uint8_t flags = 0;
    Address next = 0;

    bool has(std::uint8_t flag) const { return (flags & flag) != 0; }
    void set(std::uint8_t flag, bool value) {
        flags = static_cast<std::uint8_t>((flags & ~flag) | (value ? flag : 0));
    }
    void set_flags_by_a() {
        set(flag_u, signed_value(a) < 0);
        set(flag_z, a == 0);
    }

    /// By its name in state_json(), where `b` is `b1` to `b7`, and the exponent is signed. Throws
    /// Error for another name, or a value that does not fit.
    void write(std::string_view name, std::uint64_t value);
    void archive(Archive archive);
};

/// What the records so far add up to.
struct Tally {
    std::uint64_t word_times = 0;
    std::uint64_t drum_wait = 0;
    std::uint64_t device_wait = 0;
    Address stop_n = 0; ///< What a STOP shows on the console's lamps.

    /// For the last record of each instruction.
    void add(const Retire& record) {
        word_times = record.time;
        drum_wait += record.find_instruction - 1;
        const bool uses_device = record.io != 0 || record.stop == StopCode::nothing_to_read;
        (uses_device ? device_wait : drum_wait) += record.find_operand - 1;
        stop_n = record.stop == StopCode::halt ? Fields::of(record.insn).n : 0;
    }

    void archive(Archive archive);
};

nlohmann::ordered_json state_json(const Registers& registers, const Tally& tally,
                                  const Hardware& hardware);

} // namespace oddcore::odra
