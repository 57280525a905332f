#pragma once

#include "oddcore/random/bench.hpp"

#include <yaml-cpp/yaml.h>

namespace oddcore::test {

/// Every source directly inside a machine's firmware folder.
std::vector<std::filesystem::path> firmware_programs(const Machine& machine);
std::vector<std::filesystem::path> firmware_programs();

/// The YAML file beside a program.
YAML::Node expectations(const std::filesystem::path& program);

/// Each run of each program, with its configuration and input.
std::vector<Runnable> firmware_runs(const Machine& machine);

} // namespace oddcore::test
