#pragma once

#include "oddcore/run/machine.hpp"
#include "oddcore/toolchain/outline.hpp"

namespace oddcore::rtl {

/// Keys that name sources, each with its list.
using SourceKeys = std::vector<std::pair<std::string_view, std::vector<std::string>>>;

/// A project file that binds the ports whose names tell their roles. The other roles are comments.
std::string project_draft(const Machine& machine, const std::string& top, const Outline& outline,
                          const SourceKeys& sources);

} // namespace oddcore::rtl
