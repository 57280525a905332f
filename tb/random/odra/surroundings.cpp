#include "oddcore/random/odra/surroundings.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/operands.hpp"
#include "oddcore/support/config_yaml.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::odra {
namespace {

template <class Value>
void add_setting(Trial& trial, std::string_view key, const Value& value) {
    trial.settings.push_back(fmt::format("{}={}", key, value));
}

/// Every word time costs the RTL a clock, so most are short.
void choose_execution_times(Random& random, Trial& trial) {
    for (const char* key : {"timing.shift", "timing.long_divide"}) {
        add_setting(trial, key, random.below(random.one_in(8) ? 16 : 2));
    }
    for (const char* key : {"timing.multiply", "timing.divide", "timing.float_add",
                            "timing.float_multiply", "timing.float_divide"}) {
        add_setting(trial, key, random.between(1, random.one_in(12) ? 255 : 6));
    }
}

void choose_device_rates(Random& random, Trial& trial, const Limits& limits) {
    // Only a fast drum makes periods of 16 bits.
    const unsigned rpm =
        limits.size_or("drum.rpm", random.between(random.one_in(4) ? 60 : 15'500, 30'000));
    add_setting(trial, "drum.rpm", rpm);
    for (const char* key : {"timing.reader", "timing.punch", "timing.teleprinter"}) {
        const unsigned least = 1U << (random.one_in(4) ? random.between(5, 15) : random.below(5));
        const unsigned period = least + random.below(least);
        add_setting(trial, key, std::max(rpm * track_words / 60 / period, 1U));
    }
}

/// Most inputs outlast the program, and the others soon end.
unsigned input_length(Random& random) {
    return random.one_in(3) ? random.below(4) : 100;
}

void choose_inputs(Random& random, Trial& trial) {
    for (const TapeDevice& reader : readers) {
        std::string rows(input_length(random), 0);
        std::ranges::generate(rows, [&] {
            return static_cast<char>(random.below(1U << channels_of(reader.number)));
        });
        if (!rows.empty()) {
            trial.files.emplace(reader.key, std::move(rows));
        }
    }
    for (unsigned left = input_length(random); left > 0; --left) {
        trial.input += random.one_in(8) ? std::string(random.pick({"\n", "\r", "ż", "Ł", "€"}))
                                        : std::string{static_cast<char>(random.between(' ', '~'))};
    }
}

} // namespace

Hardware choose_surroundings(Random& random, Trial& trial) {
    return choose_surroundings(random, trial, {Config("odra", settings())});
}

Hardware choose_surroundings(Random& random, Trial& trial, const Limits& limits) {
    add_setting(trial, "variant",
                random.pick({"1013-umcs", "1013-umcs", "1013", "1003-umcs", "1003"}));
    add_setting(trial, "drum.interleave",
                random.one_in(8) ? random.pick({1U, 7U}) : 2 * random.below(track_words / 2) + 1);
    add_setting(trial, "keys", Operands(random).any_word());
    add_setting(trial, "protect", random.pick({0U, 4096U, random.below(4096), random.below(4096)}));
    choose_execution_times(random, trial);
    choose_device_rates(random, trial, limits);
    choose_inputs(random, trial);
    if (random.one_in(32)) {
        add_setting(trial, clocks_per_word_key, random.between(2, 4));
    }
    return pin_surroundings(trial, limits);
}

Hardware pin_surroundings(Trial& trial, const Limits& limits) {
    trial = with_pins(std::move(trial), limits);
    Config config = limits.config;
    for (const std::string& assignment : trial.settings) {
        apply_assignment(config, assignment);
    }
    return Hardware::of(config);
}

unsigned period_of(const Timing& timing, std::uint8_t device) {
    if (device == keyboard_number || device == printer_number) {
        return timing.teleprinter_period;
    }
    return std::ranges::count(punches, device, &TapeDevice::number) != 0 ? timing.punch_period
                                                                         : timing.reader_period;
}

} // namespace oddcore::odra
