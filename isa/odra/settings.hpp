#pragma once

#include "oddcore/isa/odra/word.hpp"
#include "oddcore/support/config.hpp"

#include <vector>

namespace oddcore::odra {

inline constexpr std::string_view asmparm_key = "asmc.asmparm";
inline constexpr std::string_view sysparm_key = "asmc.sysparm";
inline constexpr std::string_view clocks_per_word_key = "rtl.clocks_per_word";

/// What AsmC learns of its surroundings.
struct AsmcParameters {
    std::uint16_t asmparm = 0;
    std::uint16_t sysparm = 014002; ///< An ODRA 1013 UMCS with the Polish four-set teleprinter.

    /// Whether there is an 8-channel reader, which WDANEX needs.
    bool is_umcs() const { return (sysparm & 04000U) != 0; }

    bool operator==(const AsmcParameters&) const = default;
};

/// In word times.
struct Timing {
    unsigned shift_place = 0;
    unsigned long_divide_place = 0;
    unsigned multiply = 0;
    unsigned divide = 0;
    unsigned float_add = 0;
    unsigned float_multiply = 0;
    unsigned float_divide = 0;
    unsigned reader_period = 0;
    unsigned punch_period = 0;
    unsigned teleprinter_period = 0;
};

/// The machine as it is configured.
struct Hardware {
    bool ferrite = false;
    bool umcs = false;
    unsigned rpm = 0;
    unsigned interleave = 0;
    Address protect = 0;
    Word keys = 0;
    Timing timing;

    static Hardware of(const Config& config);

    double seconds(std::uint64_t word_times) const {
        return static_cast<double>(word_times) * 60 / (rpm * track_words);
    }
};

std::vector<Setting> settings();

/// The words that instructions address, then the two drum tracks that the ferrite hides.
std::vector<MemoryShape> memories(const Config& config);

/// Unless it is set, SYSPARM describes the configured variant.
AsmcParameters asmc_parameters(const Config& config);

Address start_address(const Image& image, const Config& config);

} // namespace oddcore::odra
