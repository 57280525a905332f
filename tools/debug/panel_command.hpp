#pragma once

#include "oddcore/tools/cli/options.hpp"

namespace oddcore::debug {

/// Set only in oddcore-panel, the one program that has a window.
inline cli::ExitStatus (*panel_in_this_program)(const cli::Options& options) = nullptr;

/// In any other program it hands the command line over to that one.
cli::ExitStatus panel_command(const cli::Options& options);

/// Where the panel is, if it was built.
std::filesystem::path panel_program();

} // namespace oddcore::debug
