#include "oddcore/lockstep/bound/fixed_settings.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/yaml_text.hpp"

#include <fmt/format.h>

namespace oddcore {

void FixedSettings::apply_to(Config& config) const {
    for (const auto& [key, value] : given) {
        config.set(key, value);
    }
}

void FixedSettings::require_in(const Config& config) const {
    for (const auto& [key, reason] : reasons) {
        const bool is_table = values.find(key)->kind == Setting::Kind::table;
        if (is_table ? config.rows(key).empty() : config.value(key) == values.value(key)) {
            continue;
        }
        std::string value = "empty";
        if (const auto* number =
                is_table ? nullptr : std::get_if<std::uint64_t>(&values.value(key))) {
            value = std::to_string(*number);
        } else if (const auto* text =
                       is_table ? nullptr : std::get_if<std::string>(&values.value(key))) {
            value = scalar_of_bytes(*text);
        }
        throw Error(fmt::format("{} must be {} for this core, since {}", key, value, reason));
    }
}

} // namespace oddcore
