#pragma once

#include "oddcore/assemblers/assembly.hpp"

#include <filesystem>
#include <functional>

namespace oddcore::test {

/// Assembles every source in the folder, and holds it to the expectations in its comments:
///
///     =MEMORY 10 01 FF     the next bytes of that memory; together, all of its bytes
///     !COLUMN text         an error in this line and column, whose message contains the text
///
/// Either follows the comment mark and a space. A source with no `!` must have no errors.
void check_annotated_sources(const std::filesystem::path& folder,
                             const std::function<Assembly(TextFile)>& assemble);

} // namespace oddcore::test
