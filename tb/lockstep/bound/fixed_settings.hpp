#pragma once

#include "oddcore/support/config.hpp"

namespace oddcore {

/// The settings that a user's core cannot vary, and those that its project file gives.
struct FixedSettings {
    explicit FixedSettings(Config defaults) : values(std::move(defaults)) {}

    Config values;
    /// As the project file has them, with numbers in place of parameters' names.
    std::map<std::string, std::string> given;
    /// By key, why no other value will do.
    std::map<std::string, std::string> reasons;

    void apply_to(Config& config) const;
    /// Throws Error if the configuration has another value for one that is fixed.
    void require_in(const Config& config) const;
};

} // namespace oddcore
