#include "oddcore/machines/registry.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

// CMake writes machine_list.inc from ODDCORE_MACHINES.
#define ODDCORE_MACHINE(name)                                                                      \
    namespace oddcore::name {                                                                      \
    Machine description();                                                                         \
    }
#include "machine_list.inc"
#undef ODDCORE_MACHINE

namespace oddcore {

std::span<const Machine> machines() {
    static const std::vector<Machine> all{
#define ODDCORE_MACHINE(name) name::description(),
#include "machine_list.inc"
#undef ODDCORE_MACHINE
    };
    return all;
}

const Machine& machine_named(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Machine& machine : machines()) {
        if (equal_ignoring_case(machine.name, name)) {
            return machine;
        }
        names.push_back(machine.name);
    }
    throw UsageError(fmt::format("unknown machine {}; the machines are: {}", in_quotes(name),
                                 fmt::join(names, ", ")));
}

const Machine& machine_for(const std::filesystem::path& file) {
    std::vector<std::string_view> extensions;
    for (const Machine& machine : machines()) {
        if (names_machine(file, machine)) {
            return machine;
        }
        std::ranges::copy(machine.extensions(), std::back_inserter(extensions));
    }
    throw UsageError(fmt::format("cannot tell the machine from the name {}; give --machine, or "
                                 "use one of the extensions {}",
                                 file.string(), fmt::join(extensions, " ")));
}

} // namespace oddcore
