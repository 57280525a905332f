#include "oddcore/isa/attowpu/inputs.hpp"

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::attowpu {
namespace {

constexpr std::size_t letter_count = 26;

Setting keys_setting(std::string key) {
    return Setting::letters(std::move(key), "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.",
                            "The keys held down from reset: letters, digits and the dot.");
}

Setting switches_setting(std::string key) {
    return Setting::numbers(std::move(key), 4, UINT32_MAX, "The rows of switches, from row 0 on.");
}

void check_event(const Config& event) {
    if (event.was_set("at") == event.was_set("at_ms")) {
        throw Error("an event needs one time: 'at', in attocycles, or 'at_ms'");
    }
    if (!event.was_set("keys") && !event.was_set("switches")) {
        throw Error("an event needs 'keys' or 'switches'; keys: \"\" lets go of all keys");
    }
}

void hold(Inputs& inputs, std::uint64_t held) {
    held &= (std::uint64_t{1} << key_names.size()) - 1;
    inputs.letter_keys = static_cast<std::uint32_t>(held) & ((1U << letter_count) - 1);
    inputs.numeric_keys = static_cast<std::uint32_t>(held >> letter_count);
}

/// Takes whichever of PREFIXkeys and PREFIXswitches the configuration sets.
void change(Inputs& inputs, const Config& config, const std::string& prefix) {
    if (config.was_set(prefix + "keys")) {
        hold(inputs, keys_held(config.text(prefix + "keys")));
    }
    if (config.was_set(prefix + "switches")) {
        inputs.switches = {};
        std::ranges::transform(config.numbers(prefix + "switches"), inputs.switches.begin(),
                               [](std::uint64_t row) { return static_cast<std::uint32_t>(row); });
    }
}

} // namespace

std::vector<Setting> input_settings() {
    return {keys_setting("input.keys"), switches_setting("input.switches"),
            Setting::table("input.events",
                           {Setting::number("at", 0, 0, INT64_MAX, ""),
                            Setting::number("at_ms", 0, 0, UINT32_MAX, ""), keys_setting("keys"),
                            switches_setting("switches")},
                           check_event, "Later changes, such as {at_ms: 500, keys: W}.")};
}

std::uint64_t keys_held(std::string_view names) {
    std::uint64_t held = 0;
    for (const char name : names) {
        const std::size_t key = key_names.find(to_upper(name));
        if (key == std::string_view::npos) {
            throw Error("the keys are the letters, the digits and the dot");
        }
        held |= std::uint64_t{1} << key;
    }
    return held;
}

InputScript::InputScript(const Config& config) {
    change(changes_.front().inputs, config, "input.");
    now_ = changes_.front().inputs;
    const auto time_of = [&](const Config* event) {
        return event->number("at") + event->number("at_ms") * config.number(keys::clock_hz) / 1000;
    };
    std::vector<const Config*> events;
    for (const Config& event : config.rows("input.events")) {
        events.push_back(&event);
    }
    std::ranges::stable_sort(events, {}, time_of);
    for (const Config* event : events) {
        changes_.push_back({time_of(event), changes_.back().inputs});
        change(changes_.back().inputs, *event, "");
    }
}

void InputScript::operate(std::uint64_t done, std::string_view control, std::uint64_t value) {
    after(done);
    if (control == keys_control) {
        hold(now_, value);
    } else if (const auto* row = std::ranges::find(switch_controls, control);
               row != switch_controls.end()) {
        now_.switches[row - switch_controls.begin()] = static_cast<std::uint32_t>(value);
    } else {
        throw Error(fmt::format("the attoWPU has no control '{}'", control));
    }
}

void InputScript::archive(Archive archive) {
    archive.number("events_done", position_, changes_.size() - 1);
    archive.number("letter_keys", now_.letter_keys, (1U << letter_count) - 1);
    archive.number("numeric_keys", now_.numeric_keys,
                   (1U << (key_names.size() - letter_count)) - 1);
    archive.numbers("switches", now_.switches);
}

} // namespace oddcore::attowpu
