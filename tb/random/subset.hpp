#pragma once

#include "oddcore/random/tailor.hpp"
#include "oddcore/run/machine.hpp"

namespace oddcore {

/// Throws UsageError for a machine whose programs cannot keep to a subset.
std::vector<NamedOperation> operations_of(const Machine& machine);

/// For Limits::excluded: all but `only`, unless that is empty, and also `exclude`. Each item has
/// names of operations or groups, in any case, with commas between. Throws UsageError for an
/// unknown name, or if nothing is left.
std::set<std::size_t> operations_outside(const Machine& machine,
                                         const std::vector<std::string>& only,
                                         const std::vector<std::string>& exclude);

/// The names of those that the limits allow.
std::vector<std::string> allowed_operations(const Machine& machine, const Limits& limits);

} // namespace oddcore
