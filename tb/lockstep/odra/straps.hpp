#pragma once

#include "oddcore/isa/odra/settings.hpp"

namespace oddcore::odra {

/// Sets the inputs that carry the configuration, on anything that has the core's ports as members.
template <class Ports>
void drive_straps(Ports& pins, const Hardware& hardware, Address start) {
    const auto set = []<class Pin>(Pin& pin, std::uint64_t value) {
        pin = static_cast<Pin>(value);
    };
    const Timing& timing = hardware.timing;
    set(pins.ferrite_i, hardware.ferrite ? 1 : 0);
    set(pins.umcs_i, hardware.umcs ? 1 : 0);
    set(pins.interleave_i, hardware.interleave);
    set(pins.start_i, start);
    set(pins.protect_i, hardware.protect);
    set(pins.keys_i, hardware.keys);
    set(pins.shift_time_i, timing.shift_place);
    set(pins.long_divide_time_i, timing.long_divide_place);
    set(pins.multiply_time_i, timing.multiply);
    set(pins.divide_time_i, timing.divide);
    set(pins.float_add_time_i, timing.float_add);
    set(pins.float_multiply_time_i, timing.float_multiply);
    set(pins.float_divide_time_i, timing.float_divide);
    set(pins.reader_period_i, timing.reader_period);
    set(pins.punch_period_i, timing.punch_period);
    set(pins.teleprinter_period_i, timing.teleprinter_period);
}

} // namespace oddcore::odra
