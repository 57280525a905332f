#include "oddcore/tools/fuzz/read_limits.hpp"

#include "oddcore/random/subset.hpp"
#include "oddcore/tools/cli/circuits.hpp"

namespace oddcore::fuzz {
namespace {

std::string pinned_file(const cli::Options& options, const Machine& machine, const Config& config,
                        const std::string& file) {
    const SourceKind* kind = data_source_kind(machine, file);
    if (kind == nullptr) {
        return read_file(file);
    }
    const Program data =
        Program::read(machine, file, FileRole::source, cli::assembly_options(options), config);
    return std::string(as_text(data.image().flatten(machine.memories(config)[kind->memory])));
}

} // namespace

Limits read_limits(const cli::Options& options, const Machine& machine) {
    Limits limits{.config = cli::read_config(options, machine), .faults = !options.no_faults};
    for (const Setting& setting : limits.config.settings()) {
        const std::string& key = setting.key;
        // A board's own keys bear on no simulation.
        if (!limits.config.was_set(key) || key.starts_with("board.")) {
            continue;
        }
        limits.pinned.insert(key);
        if (setting.kind == Setting::Kind::input_file && !limits.config.text(key).empty()) {
            limits.files[key] =
                pinned_file(options, machine, limits.config, limits.config.text(key));
        }
    }
    if (const Binding* binding = cli::chosen_binding(options, machine)) {
        for (const auto& [key, reason] : binding->fixed.reasons) {
            limits.pinned.insert(key);
        }
        limits.shows_results = !binding->has(Binding::retire_pin);
    }
    if (!options.only_operations.empty() || !options.excluded_operations.empty() ||
        options.no_faults) {
        limits.excluded =
            operations_outside(machine, options.only_operations, options.excluded_operations);
    }
    return limits;
}

} // namespace oddcore::fuzz
