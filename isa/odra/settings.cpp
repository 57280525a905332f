#include "oddcore/isa/odra/settings.hpp"

#include "oddcore/isa/odra/devices.hpp"

#include <fmt/format.h>

#include <array>

namespace oddcore::odra {
namespace {

constexpr const char* variant_key = "variant";
constexpr const char* start_key = "start";
constexpr const char* keys_key = "keys";
constexpr const char* protect_key = "protect";
constexpr const char* rpm_key = "drum.rpm";
constexpr const char* interleave_key = "drum.interleave";

struct TimingSetting {
    const char* key;
    unsigned Timing::*value;
    unsigned initial;
    const char* subject;
};

constexpr std::array<TimingSetting, 2> times_per_place{{
    {"timing.shift", &Timing::shift_place, 1, "a shift"},
    {"timing.long_divide", &Timing::long_divide_place, 1, "DZD"},
}};
constexpr std::array<TimingSetting, 5> fixed_times{{
    {"timing.multiply", &Timing::multiply, 40, "multiply"},
    {"timing.divide", &Timing::divide, 43, "divide"},
    {"timing.float_add", &Timing::float_add, 8, "add or subtract floats"},
    {"timing.float_multiply", &Timing::float_multiply, 44, "multiply floats"},
    {"timing.float_divide", &Timing::float_divide, 47, "divide floats"},
}};
constexpr std::array<TimingSetting, 3> device_rates{{
    {"timing.reader", &Timing::reader_period, 300, "a reader"},
    {"timing.punch", &Timing::punch_period, 150, "a punch"},
    {"timing.teleprinter", &Timing::teleprinter_period, 10, "the teleprinter"},
}};

Setting derived(Setting setting) {
    setting.derived = true;
    return setting;
}

void add_timing_settings(std::vector<Setting>& all) {
    for (const TimingSetting& entry : times_per_place) {
        all.push_back(
            Setting::number(entry.key, entry.initial, 0, 15,
                            fmt::format("Word times for each place of {}", entry.subject)));
    }
    for (const TimingSetting& entry : fixed_times) {
        all.push_back(Setting::number(entry.key, entry.initial, 1, 255,
                                      fmt::format("Word times to {}", entry.subject)));
    }
    for (const TimingSetting& entry : device_rates) {
        all.push_back(Setting::number(entry.key, entry.initial, 1, 1'000'000,
                                      fmt::format("Codes a second on {}", entry.subject)));
    }
}

void add_device_settings(std::vector<Setting>& all) {
    for (const TapeDevice& reader : readers) {
        all.push_back(Setting::input_file(std::string(reader.key),
                                          fmt::format("The {}-channel tape that WE {} reads",
                                                      channels_of(reader.number), reader.number)));
    }
    for (const TapeDevice& punch : punches) {
        all.push_back(Setting::output_file(std::string(punch.key),
                                           fmt::format("The {}-channel tape that WY {} punches",
                                                       channels_of(punch.number), punch.number)));
    }
    all.push_back(Setting::text(std::string(console_input_key), "", UINT32_MAX,
                                "What the keyboard types, if not empty. --input overrides it."));
}

} // namespace

std::vector<Setting> settings() {
    constexpr unsigned last_address = memory_words - 1;
    Setting interleave = Setting::number(interleave_key, 1, 1, track_words - 1,
                                         "Sectors from one address to the next");
    interleave.odd = true;
    std::vector<Setting> all{
        Setting::choice(variant_key, {"1013-umcs", "1013", "1003-umcs", "1003"},
                        "The machine: 1003, 1013, 1003-umcs or 1013-umcs."),
        derived(Setting::number(start_key, 0, 0, last_address,
                                "Where to start, instead of where the image says")),
        Setting::number(keys_key, 0, 0, word_mask, "The accumulator keys, which CZK reads"),
        Setting::number(protect_key, 0, 0, memory_words / 2, "Lower addresses ignore writes"),
        // Above this, a device's period could outgrow the RTL's 16 bits.
        Setting::number(rpm_key, 2700, 60, 30'000, "Revolutions a minute"),
        std::move(interleave),
    };
    add_timing_settings(all);
    add_device_settings(all);
    all.push_back(
        Setting::number(std::string(asmparm_key), 0, 0, last_address, "The value of ASMPARM"));
    all.push_back(
        derived(Setting::number(std::string(sysparm_key), AsmcParameters().sysparm, 0, last_address,
                                "The value of SYSPARM, which otherwise follows the variant")));
    all.push_back(Setting::number(std::string(clocks_per_word_key), 1, 1, 10'000,
                                  "Clocks from one word time to the next, at least"));
    return all;
}

Hardware Hardware::of(const Config& config) {
    const auto number = [&](std::string_view key) {
        return static_cast<unsigned>(config.number(key));
    };
    Hardware hardware{.ferrite = config.text(variant_key).starts_with("1013"),
                      .umcs = config.text(variant_key).ends_with("umcs"),
                      .rpm = number(rpm_key),
                      .interleave = number(interleave_key),
                      .protect = static_cast<Address>(number(protect_key)),
                      .keys = config.number(keys_key)};
    for (const TimingSetting& entry : times_per_place) {
        hardware.timing.*entry.value = number(entry.key);
    }
    for (const TimingSetting& entry : fixed_times) {
        hardware.timing.*entry.value = number(entry.key);
    }
    for (const TimingSetting& entry : device_rates) {
        const unsigned codes_a_minute = 60 * number(entry.key);
        hardware.timing.*entry.value =
            (hardware.rpm * track_words + codes_a_minute - 1) / codes_a_minute;
    }
    return hardware;
}

std::vector<MemoryShape> memories(const Config& /*config*/) {
    return {memory_shape, {"hidden", ferrite_words, word_bits}};
}

AsmcParameters asmc_parameters(const Config& config) {
    constexpr unsigned ferrite = 010000;
    constexpr unsigned umcs = 04000;
    constexpr unsigned four_sets = 2;
    const Hardware hardware = Hardware::of(config);
    const std::uint64_t sysparm =
        config.was_set(sysparm_key)
            ? config.number(sysparm_key)
            : (hardware.ferrite ? ferrite : 0) | (hardware.umcs ? umcs : 0) | four_sets;
    return {static_cast<std::uint16_t>(config.number(asmparm_key)),
            static_cast<std::uint16_t>(sysparm)};
}

Address start_address(const Image& image, const Config& config) {
    return static_cast<Address>(config.was_set(start_key) ? config.number(start_key)
                                                          : image.start.value_or(0));
}

} // namespace oddcore::odra
