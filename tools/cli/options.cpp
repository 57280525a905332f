#include "oddcore/tools/cli/options.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/descriptor.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::cli {
namespace {

Encoding chosen_encoding(const Options& options) {
    if (const std::optional<Encoding> encoding =
            encoding_named(options.encoding.empty() ? "auto" : options.encoding)) {
        return *encoding;
    }
    throw UsageError(fmt::format("unknown encoding {}; there are auto, utf-8, utf-16, windows-1250 "
                                 "and iso-8859-2",
                                 in_quotes(options.encoding)));
}

} // namespace

const Machine& chosen_machine(const Options& options) {
    return options.machine.empty() ? machine_for(options.file) : machine_named(options.machine);
}

Config read_config(const Options& options, const Machine& machine) {
    Config config = machine.default_config();
    if (!options.config.empty()) {
        apply_yaml(config,
                   TextFile::read(options.config, chosen_encoding(options), max_config_bytes));
    }
    for (const std::string& assignment : options.assignments) {
        apply_assignment(config, assignment);
    }
    for (const auto& [option, value] : options.machine_options) {
        const auto shorthand = std::ranges::find(machine.shorthands, option, &Shorthand::option);
        if (shorthand != machine.shorthands.end()) {
            config.set(shorthand->key, value);
        } else if (std::ranges::count(machine.artifacts, option, &Artifact::option) == 0) {
            throw UsageError(fmt::format("{} is not an option for {}", option, machine.name));
        }
    }
    return config;
}

Program read_program(const Options& options, FileRole role, OutputFiles& outputs) {
    Program program =
        Program::read(chosen_machine(options), options.file, role,
                      {chosen_encoding(options),
                       {options.include_folders.begin(), options.include_folders.end()}});
    write_standard_error(render(program.assembly.messages(), standard_error_colour()));
    for (const std::filesystem::path& file : program.files()) {
        outputs.protect(file);
    }
    outputs.protect(options.config);
    outputs.protect(options.input);
    outputs.protect("/dev/stdin");
    return program;
}

std::size_t memory_named(std::string_view name, std::span<const MemoryShape> memories) {
    std::vector<std::string_view> names;
    for (const MemoryShape& memory : memories) {
        if (memory.name == name) {
            return names.size();
        }
        names.push_back(memory.name);
    }
    throw UsageError(fmt::format("unknown memory {}; this machine has: {}", in_quotes(name),
                                 fmt::join(names, ", ")));
}

} // namespace oddcore::cli
