#include "oddcore/run/machine.hpp"

#include "oddcore/run/board_settings.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/systemc/runner.hpp"

#include <fmt/format.h>
#include <systemc>

#include <algorithm>
#include <map>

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

Engine& process_model(const Machine& machine) {
    // The kernel keeps pointers to the models until the process ends, so they are never freed.
    static auto& models = *new std::map<std::string, std::unique_ptr<Engine>, std::less<>>;
    if (const auto found = models.find(machine.name); found != models.end()) {
        return *found->second;
    }
    if (sc_core::sc_get_status() != sc_core::SC_ELABORATION) {
        throw Error(fmt::format("the model of {} cannot be made now, since the SystemC kernel has "
                                "already run; ask for every machine's model before loading any",
                                machine.name));
    }
    if (models.empty()) {
        Runner::count_nanoseconds();
    }
    return *models.emplace(machine.name, machine.make_model()).first->second;
}

} // namespace oddcore
