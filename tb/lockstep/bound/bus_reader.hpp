#pragma once

#include "oddcore/lockstep/bound/glue.hpp"

namespace oddcore {

/// Binds one item of the project file's `memories`.
void read_bus(ProjectFile& file, const ProjectFile::Entry& item, Glue& glue, Binding& binding);

/// These report a value that is not allowed, and then give the first or the least.
std::size_t read_choice(ProjectFile& file, const ProjectFile::Entry* entry,
                        const CoreRoles::Names& choices);
std::uint64_t read_number(ProjectFile& file, const ProjectFile::Entry& entry, std::uint64_t least,
                          std::uint64_t most);

} // namespace oddcore
