#include "oddcore/assemblers/listing.hpp"
#include "oddcore/isa/image_formats.hpp"
#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace oddcore::cli {
namespace {

namespace fs = std::filesystem;

struct NamedFormat {
    std::string_view name;
    MemoryFormat format;
    std::string_view extension;
};

constexpr std::array<NamedFormat, 4> memory_formats{{{"bin", MemoryFormat::bin, ".bin"},
                                                     {"memh", MemoryFormat::memh, ".memh"},
                                                     {"ihex", MemoryFormat::ihex, ".hex"},
                                                     {"words", MemoryFormat::words, ".words"}}};

/// -o wins over a name that the source gives.
fs::path output_path(const Options& options, const std::optional<std::string>& given) {
    if (!options.output.empty()) {
        return options.output;
    }
    const Machine& machine = chosen_machine(options);
    const SourceKind* data = data_source_kind(machine, options.file);
    const auto* format = std::ranges::find(memory_formats, options.format, &NamedFormat::name);
    const fs::path usual = with_extension(machine, options.file,
                                          format != memory_formats.end() ? format->extension
                                          : data != nullptr              ? data->image_extension
                                                            : machine.images.front().extension);
    return given ? usual.parent_path() / *given : usual;
}

/// These formats hold one memory. The first goes to the output, and any other that the image
/// fills goes beside it, as in `sort.data.bin`.
std::string write_memories(const Options& options, const fs::path& path, const Image& image,
                           std::span<const MemoryShape> memories, std::size_t main_memory,
                           OutputFiles& outputs) {
    const NamedFormat& format =
        *std::ranges::find(memory_formats, options.format, &NamedFormat::name);
    const std::size_t chosen =
        options.memory.empty() ? main_memory : memory_named(options.memory, memories);
    outputs.open(path).write(export_memory(image, memories[chosen], format.format, options.pad));
    std::string notes;
    for (const MemoryShape& memory : memories.subspan(1)) {
        const bool in_image = std::ranges::count(image.segments, memory.name, &Segment::memory) > 0;
        if (!options.memory.empty() || main_memory != 0 || !in_image) {
            continue;
        }
        if (std::error_code ignored; fs::is_other(path, ignored) || path.parent_path() == "/dev") {
            throw UsageError(fmt::format("{} can take only one of the image's memories; choose it "
                                         "with --memory",
                                         path.string()));
        }
        const fs::path beside = fs::path(path).replace_extension(
            fmt::format("{}{}", memory.name, path.extension().string()));
        outputs.open(beside).write(export_memory(image, memory, format.format, options.pad));
        notes +=
            render({Severity::note,
                    fmt::format("the {} memory is in {}, and the {} memory in {}", memories[0].name,
                                path.string(), memory.name, beside.string())},
                   standard_error_colour());
    }
    return notes;
}

/// The log is wanted most when there are errors.
Program read_or_log(const Options& options, const Config& config, OutputFiles& outputs) {
    try {
        return read_program(options, FileRole::source, config, outputs);
    } catch (const AssemblyError& error) {
        if (error.log_file) {
            OutputFiles log({error.sources.begin(), error.sources.end()});
            try {
                log.open(output_path(options, error.output).parent_path() / *error.log_file)
                    .write(error.what());
                log.commit();
            } catch (const FileError& failure) {
                write_standard_error(
                    render({Severity::warning, failure.what()}, standard_error_colour()));
            }
        }
        throw;
    }
}

std::string log_of(const Program& program) {
    std::size_t bytes = 0;
    for (const Segment& segment : program.image().segments) {
        bytes += segment.bytes.size();
    }
    return render(program.assembly.messages(), Colour::off) +
           fmt::format("{}: {}, {}\n", printable(program.path.native()), counted(bytes, "byte"),
                       counted(program.assembly.symbols.size(), "symbol"));
}

} // namespace

ExitStatus assemble_command(const Options& options) {
    const bool native = options.format == "native";
    if (native && (options.pad || !options.memory.empty())) {
        throw UsageError("--pad and --memory need --format bin, memh, ihex or words");
    }
    const Machine& machine = chosen_machine(options);
    const Config config = read_config(options, machine);
    const std::vector<MemoryShape> memories = machine.memories(config);
    OutputFiles outputs;
    const Program program = read_or_log(options, config, outputs);
    require_fit(program.image(), memories, options.file);

    const Assembly& assembly = program.assembly;
    const SourceKind* data = data_source_kind(machine, options.file);
    const fs::path path = output_path(options, assembly.output);
    std::string notes;
    if (!native) {
        notes = write_memories(options, path, program.image(), memories,
                               data != nullptr ? data->memory : 0, outputs);
        warn_of_lost_start(program.image(), path);
    } else if (data != nullptr) {
        outputs.open(path).write(as_text(program.image().flatten(memories[data->memory])));
    } else {
        save_image(machine, program.image(), outputs.open(path));
    }
    if (assembly.log_file) {
        outputs.open(path.parent_path() / *assembly.log_file).write(log_of(program));
    }
    if (!options.listing.empty()) {
        outputs.open(options.listing)
            .write(assembly.listing ? *assembly.listing : listing(assembly, memories));
    }
    if (!options.symbols.empty()) {
        outputs.open(options.symbols)
            .write(assembly.symbol_table ? *assembly.symbol_table
                                         : symbol_table(assembly, memories));
    }
    outputs.commit();
    write_standard_error(notes);
    return exit_success;
}

ExitStatus disassemble_command(const Options& options) {
    OutputFiles outputs;
    const Program program =
        read_program(options, FileRole::image, chosen_machine(options).default_config(), outputs);
    write_text(options, program.machine.disassemble(program.image()), outputs);
    outputs.commit();
    return exit_success;
}

ExitStatus config_command(const Options& options) {
    write_standard_output(to_yaml(read_config(options, chosen_machine(options))));
    return exit_success;
}

} // namespace oddcore::cli
