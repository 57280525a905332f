#include "oddcore/tb/machine.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/systemc/runner.hpp"
#include "oddcore/tb/board/settings.hpp"

#include <fmt/format.h>
#include <systemc>

#include <algorithm>

// CMake writes machine_list.inc from ODDCORE_MACHINES.
#define ODDCORE_MACHINE(name)                                                                      \
    namespace oddcore::name {                                                                      \
    Machine description();                                                                         \
    }
#include "machine_list.inc"
#undef ODDCORE_MACHINE

namespace oddcore {

std::vector<std::string_view> Machine::extensions() const {
    std::vector<std::string_view> all;
    for (const SourceKind& kind : sources) {
        all.push_back(kind.extension);
    }
    for (const ImageKind& kind : images) {
        if (kind.names_machine) {
            all.push_back(kind.extension);
        }
    }
    return all;
}

Config Machine::default_config() const {
    std::vector<Setting> all = settings;
    std::ranges::move(model_settings(), std::back_inserter(all));
    std::ranges::move(rtl_settings(), std::back_inserter(all));
    std::ranges::move(board::board_settings(), std::back_inserter(all));
    return {std::string(name), std::move(all)};
}

const char* unique_module_name() {
    return sc_core::sc_gen_unique_name("model");
}

std::span<const Machine> machines() {
    static const std::vector<Machine> all{
#define ODDCORE_MACHINE(name) name::description(),
#include "machine_list.inc"
#undef ODDCORE_MACHINE
    };
    return all;
}

Engine& process_model(const Machine& machine) {
    // The kernel keeps pointers to it until the process ends.
    static Engine* const model = [&] {
        Runner::count_nanoseconds();
        return machine.make_model().release();
    }();
    return *model;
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

} // namespace oddcore
