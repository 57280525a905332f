#include "oddcore/random/odra/strap_bins.hpp"

#include <bit>

namespace oddcore::odra {
namespace {

struct Strap {
    const char* name;
    std::size_t bits;
};

enum : std::size_t {
    shift_time,
    dzd_time,
    multiply_time,
    divide_time,
    float_times,
    keys_strap = 7,
    start_strap,
    protect_strap
};
constexpr std::array<Strap, 10> straps{{{"timing.shift", 4},
                                        {"timing.long_divide", 4},
                                        {"timing.multiply", 8},
                                        {"timing.divide", 8},
                                        {"timing.float_add", 8},
                                        {"timing.float_multiply", 8},
                                        {"timing.float_divide", 8},
                                        {"keys", word_bits},
                                        {"start", 13},
                                        {"protect", 13}}};

Axis strap_names() {
    Axis axis;
    for (const Strap& strap : straps) {
        axis.emplace_back(strap.name);
    }
    return axis;
}

} // namespace

SettingBins::SettingBins(Bins& bins)
    : bits_(bins, "strap {}, {}", {strap_names(), numbered("has 2^{}", 0, word_bits - 1)},
            [](const auto& at) { return at[1] < straps.at(at[0]).bits; }) {}

void SettingBins::use(std::size_t strap, std::uint64_t value) {
    for (; value != 0; value &= value - 1) {
        bits_.hit(strap, static_cast<std::size_t>(std::countr_zero(value)));
    }
}

void SettingBins::sort(const Hardware& hardware, const Retire& record, Form form,
                       std::uint64_t began) {
    if (began == 0) {
        use(start_strap, record.address);
    }
    if (record.write != Write::none && record.write_address + 1 == hardware.protect) {
        use(protect_strap, hardware.protect);
    }

    const Timing& timing = hardware.timing;
    const Fields fields = Fields::of(record.insn);
    const bool has_places = fields.n % 64 != 0;
    const bool completes = (record.flags & flag_v) == 0 && record.stop == StopCode::none;
    const unsigned t = fields.tpg >> 6U;
    if (form == Form::read_keys) {
        use(keys_strap, hardware.keys);
    } else if (form == Form::shift && has_places) {
        use(shift_time, timing.shift_place);
    } else if (form == Form::long_divide && has_places && completes) {
        use(dzd_time, timing.long_divide_place);
    } else if (form == Form::multiply && completes) {
        use(multiply_time, timing.multiply);
    } else if (form == Form::divide && completes) {
        use(divide_time, timing.divide);
    } else if (form == Form::floating && t >= 3 && completes) {
        const std::array times{timing.float_add, timing.float_multiply, timing.float_divide};
        const std::size_t which = std::max(t, 5U) - 5;
        use(float_times + which, times.at(which));
    }
}

} // namespace oddcore::odra
