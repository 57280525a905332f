#pragma once

#include "oddcore/run/program.hpp"

#include <filesystem>
#include <span>
#include <string_view>

namespace oddcore {

/// The descriptions of all of oddcore's machines.
std::span<const Machine> machines();

/// Throws UsageError, listing the machines, if there is none of that name.
const Machine& machine_named(std::string_view name);

/// The machine that has files with this extension. Throws UsageError if none does.
const Machine& machine_for(const std::filesystem::path& file);

} // namespace oddcore
