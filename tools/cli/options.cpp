#include "oddcore/tools/cli/options.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::cli {

AssemblyOptions assembly_options(const Options& options) {
    AssemblyOptions result{chosen_encoding(options),
                           {options.include_folders.begin(), options.include_folders.end()}};
    for (const std::string& tape : options.tapes) {
        const std::size_t equals = tape.find('=');
        const std::optional<std::uint64_t> number = parse_whole_number(tape.substr(0, equals));
        if (!number || equals == std::string::npos || equals + 1 == tape.size()) {
            throw UsageError(fmt::format("--tape takes NUMBER=FILE, not {}", in_quotes(tape)));
        }
        if (!result.tapes.emplace(*number, tape.substr(equals + 1)).second) {
            throw UsageError(fmt::format("--tape names two files for the number {}", *number));
        }
    }
    return result;
}

Encoding chosen_encoding(const Options& options) {
    if (const std::optional<Encoding> encoding =
            encoding_named(options.encoding.empty() ? "auto" : options.encoding)) {
        return *encoding;
    }
    throw UsageError(fmt::format("unknown encoding {}; there are auto, utf-8, utf-16, windows-1250 "
                                 "and iso-8859-2",
                                 in_quotes(options.encoding)));
}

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

Program read_program(const Options& options, FileRole role, const Config& config,
                     OutputFiles& outputs) {
    const AssemblyOptions assembly = assembly_options(options);
    Program program = Program::read(chosen_machine(options), options.file, role, assembly, config);
    write_standard_error(render(program.assembly.messages(), standard_error_colour()));
    for (const std::filesystem::path& file : program.files()) {
        outputs.protect(file);
    }
    for (const auto& [number, tape] : assembly.tapes) {
        outputs.protect(tape);
    }
    outputs.protect(options.config);
    outputs.protect(options.input);
    outputs.protect("/dev/stdin");
    return program;
}

InputLog initial_input(const Options& options, const Config& config) {
    if (!options.input.empty() && options.input != "-") {
        return {read_file(options.input), true};
    }
    if (options.input.empty() && config.find(console_input_key) != nullptr &&
        !config.text(console_input_key).empty()) {
        return {config.text(console_input_key), true};
    }
    return {};
}

void write_text(const Options& options, std::string_view text, OutputFiles& outputs) {
    if (options.output.empty()) {
        write_standard_output(text);
    } else {
        outputs.open(options.output).write(text);
    }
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
