#pragma once

#include "oddcore/random/randomizer.hpp"

namespace oddcore {

/// What the programs of a campaign must keep to. With only `config` given, it limits nothing.
struct Limits {
    /// The machine's defaults, with the values of the pinned keys.
    Config config;
    /// Every program has these as in `config`, whether they were set there or not.
    std::set<std::string, std::less<>> pinned;
    /// The contents of the input files that pinned keys name, by key.
    std::map<std::string, std::string> files;
    /// The operations that are never executed, as operations_outside() gives them.
    std::set<std::size_t> excluded;
    bool faults = true;
    /// Random programs store or print their results often, for a core that shows nothing else.
    bool shows_results = false;

    bool allows(std::size_t operation) const { return !excluded.contains(operation); }
    /// Whether there is any step that a program may not take.
    bool forbids_steps() const { return !excluded.empty() || !faults; }
    bool narrows() const { return forbids_steps() || !pinned.empty(); }

    bool pins(std::string_view key) const { return pinned.contains(key); }
    /// For a key whose values have at most 32 bits.
    std::uint32_t size_or(std::string_view key, std::uint32_t unpinned) const {
        return static_cast<std::uint32_t>(number_or(key, unpinned));
    }
    std::uint64_t number_or(std::string_view key, std::uint64_t unpinned) const {
        return pins(key) ? config.number(key) : unpinned;
    }
    /// Whether some program may have this value.
    bool admits(std::string_view key, const Setting::Value& value) const {
        return !pins(key) || config.value(key) == value;
    }
};

/// The trial with the pinned settings, files and console input in place of its own.
Trial with_pins(Trial trial, const Limits& limits);

/// As --set takes it after the `=`.
std::string written_setting(const Config& config, std::string_view key);

} // namespace oddcore
