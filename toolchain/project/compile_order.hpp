#pragma once

#include "oddcore/toolchain/project/source_pool.hpp"

namespace oddcore {

/// The files that the top needs, each after those whose packages and macros it uses. Test benches
/// and other modules that nothing needs are left out.
std::vector<SourcePool::File*> compile_order(SourcePool& pool, const RtlSources& sources);

/// The modules that no other names, apart from those without ports, as test benches are.
std::vector<std::string> possible_tops(const SourcePool& pool);

} // namespace oddcore
