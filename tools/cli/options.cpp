#include "oddcore/tools/cli/options.hpp"

#include "oddcore/board/profile.hpp"
#include "oddcore/isa/image_formats.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/support/workers.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/cli/console_input.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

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

Shard chosen_shard(const Options& options) {
    const std::string text = options.shard.empty() ? "1/1" : options.shard;
    const std::size_t slash = text.find('/');
    const std::uint64_t index = parse_digits(text.substr(0, slash), 10).value_or(0);
    const std::uint64_t count =
        slash == std::string::npos ? 0 : parse_digits(text.substr(slash + 1), 10).value_or(0);
    if (index == 0 || index > count) {
        throw UsageError(
            fmt::format("--shard takes I/N with I from 1 to N, not {}", in_quotes(text)));
    }
    return {index - 1, count};
}

std::size_t job_count(const Options& options) {
    constexpr std::uint64_t most = 1024;
    if (options.jobs && (*options.jobs == 0 || *options.jobs > most)) {
        throw UsageError(fmt::format("--jobs takes a number from 1 to {}", most));
    }
    return options.jobs.value_or(usable_cores());
}

const Machine& chosen_machine(const Options& options) {
    return options.machine.empty() ? machine_for(options.file) : machine_named(options.machine);
}

void warn(const std::vector<Message>& warnings) {
    static std::set<std::string> given;
    for (const Message& warning : warnings) {
        if (const std::string text = render(warning, standard_error_colour());
            given.insert(text).second) {
            write_standard_error(text);
        }
    }
}

void warn(std::string text) {
    warn({Message{Severity::warning, std::move(text)}});
}

TextFile read_yaml(const Options& options, const std::filesystem::path& path) {
    TextFile file = TextFile::read(path, chosen_encoding(options), max_config_bytes);
    warn(quote_warnings(file));
    return file;
}

Config read_config(const Options& options, const Machine& machine) {
    Config config = machine.default_config();
    const FixedSettings* fixed =
        options.rtl.empty() ? nullptr : &chosen_core(options, machine).fixed;
    if (fixed != nullptr) {
        fixed->apply_to(config);
    }
    apply_settings(options, machine, config);
    if (fixed != nullptr) {
        fixed->require_in(config);
    }
    return config;
}

void apply_settings(const Options& options, const Machine& machine, Config& config) {
    if (!options.board.empty()) {
        board::apply_profile(config, options.board);
        read_yaml({}, board::profile_file(options.board, machine.name)); // for its warnings
    }
    if (!options.config.empty()) {
        apply_yaml(config, read_yaml(options, options.config));
    }
    for (const std::string& assignment : options.assignments) {
        apply_assignment(config, assignment);
        warn(quote_warnings({"--set", printable(assignment.substr(assignment.find('=') + 1))}));
    }
    for (const auto& [option, value] : options.machine_options) {
        const auto shorthand = std::ranges::find(machine.shorthands, option, &Shorthand::option);
        if (shorthand != machine.shorthands.end()) {
            config.set(shorthand->key, value);
        } else if (std::ranges::count(machine.artifacts, option, &Artifact::option) == 0 &&
                   std::ranges::count(machine.commentaries, option, &Commentary::flag) == 0) {
            throw UsageError(fmt::format("{} is not an option for {}", option, machine.name));
        }
    }
}

namespace {

Program read_and_protect(const Options& options, const std::filesystem::path& path, FileRole role,
                         const Config& config, OutputFiles& outputs) {
    Program program =
        Program::read(chosen_machine(options), path, role, assembly_options(options), config);
    write_standard_error(render(program.assembly.messages(), standard_error_colour()));
    for (const std::filesystem::path& file : program.files()) {
        outputs.protect(file);
    }
    return program;
}

/// A file for a memory that has a language of its own, and that is not in that language.
std::string read_memory_file(const std::filesystem::path& file) {
    std::string bytes = read_file(file);
    if (is_intel_hex(bytes)) {
        return read_intel_hex({file.string(), std::move(bytes)});
    }
    const auto has_source = [&](const Machine& machine) { return names_source(machine, file); };
    if (std::ranges::any_of(machines(), has_source)) {
        warn(fmt::format("{} is a source, and its text is loaded as raw bytes; 'oddcore asm' makes "
                         "an image of it",
                         file.string()));
    } else if (file.extension() == ".memh" || file.extension() == ".words") {
        warn(fmt::format("{} is loaded as raw bytes, and not as the numbers that it lists; use "
                         "--format bin or ihex",
                         file.string()));
    }
    return bytes;
}

} // namespace

Program read_program(const Options& options, FileRole role, const Config& config,
                     OutputFiles& outputs) {
    Program program = read_and_protect(options, options.file, role, config, outputs);
    for (const auto& [number, tape] : assembly_options(options).tapes) {
        outputs.protect(tape);
    }
    if (!options.board.empty()) {
        outputs.protect(board::profile_file(options.board, config.machine()));
    }
    outputs.protect(options.config);
    outputs.protect(options.input);
    outputs.protect("/dev/stdin");
    return program;
}

Program read_runnable_program(const Options& options, Config& config, OutputFiles& outputs,
                              std::optional<BackedMemory>& backed) {
    const Machine& machine = chosen_machine(options);
    if (const SourceKind* kind = data_source_kind(machine, options.file)) {
        const std::string_view memory = machine.memories(config)[kind->memory].name;
        throw UsageError(fmt::format("{0} fills memory {1}, and cannot run alone; run the {2} "
                                     "program that interprets it, with --memory-{1} {0}",
                                     options.file, memory, machine.sources.front().extension));
    }
    Program program = read_program(options, FileRole::either, config, outputs);
    backed = attach_named_files(options, program.assembly.image, config, outputs);
    require_fit(program.image(), machine.memories(config), options.file);
    return program;
}

std::optional<BackedMemory> attach_named_files(const Options& options, Image& image, Config& config,
                                               OutputFiles& outputs) {
    const Machine& machine = chosen_machine(options);
    const auto read_contents = [&](const std::filesystem::path& file) -> std::string {
        const SourceKind* kind = data_source_kind(machine, file);
        if (kind == nullptr) {
            const bool is_for_memory = std::ranges::any_of(machine.sources, &SourceKind::memory);
            return is_for_memory ? read_memory_file(file) : read_file(file);
        }
        const Program data = read_and_protect(options, file, FileRole::source, config, outputs);
        return std::string(as_text(data.image().flatten(machine.memories(config)[kind->memory])));
    };
    std::vector<std::string> inputs = config.input_files();
    std::optional<BackedMemory> backed = machine.attach_files != nullptr
                                             ? machine.attach_files(image, config, read_contents)
                                             : std::nullopt;
    // The one input that may be replaced is a file that the user asked to have written back.
    if (backed) {
        inputs.erase(std::ranges::find(inputs, backed->file));
    }
    for (const std::string& input : inputs) {
        outputs.protect(input);
    }
    return backed;
}

InputLog initial_input(const Options& options, const Config& config) {
    const Machine& machine = machine_named(config.machine());
    if (!options.input.empty() && options.input != "-") {
        return ConsoleInput(machine, options.input, chosen_encoding(options))
            .whole(read_file(options.input));
    }
    if (options.input.empty() && config.find(console_input_key) != nullptr &&
        !config.text(console_input_key).empty()) {
        return ConsoleInput(machine, std::string(console_input_key))
            .whole(config.text(console_input_key));
    }
    return {};
}

void warn_of_lost_start(const Image& image, const std::filesystem::path& file) {
    if (image.start.value_or(0) != 0) {
        warn(fmt::format("{} cannot hold the start address; run it with --set start=0c{:o}",
                         file.string(), image.start.value_or(0)));
    }
}

void save_image(const Machine& machine, const Image& image, OutputFile& file) {
    write_image(machine, image, file);
    if (!holds_start(machine, file.path())) {
        warn_of_lost_start(image, file.path());
    }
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
