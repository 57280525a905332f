#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/isa/record.hpp"
#include "oddcore/support/config.hpp"
#include "oddcore/systemc/engine.hpp"
#include "oddcore/tb/lockstep/rtl_engine.hpp"

#include <vector>

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace oddcore {

struct SourceKind {
    std::string_view extension;
    Assembly (*assemble)(const std::string& name, std::string bytes, const AssemblyOptions& options,
                         const Config& config);
};

/// For the usual assembler, which reads text and needs no settings.
template <Assembly (*assemble)(TextFile, const AssemblyOptions&)>
SourceKind text_source(std::string_view extension) {
    return {extension, [](const std::string& name, std::string bytes,
                          const AssemblyOptions& options, const Config&) {
                return assemble({name, std::move(bytes), options.encoding}, options);
            }};
}

struct ImageKind {
    std::string_view extension;
    /// Throws Error, naming `file`, for bytes that are not such an image.
    Image (*read)(std::string_view bytes, std::string_view file);
    std::string (*write)(const Image& image);
    bool names_machine = true; ///< False for an extension that other formats use too.
};

/// An option that sets one configuration key.
struct Shorthand {
    std::string_view option;
    std::string_view key;
    bool for_assembler = false; ///< Then `asm` has it too.
};

/// Makes a file out of a run, such as a picture of a display.
class Recorder {
public:
    virtual ~Recorder() = default;

    virtual bool needs_records() const { return false; }
    virtual void observe(ByteSpan /*records*/) {}
    /// The file's bytes. It may add warnings.
    virtual std::string finish(Engine& engine, std::vector<Message>& warnings) = 0;
};

/// An option that names a recorder's file.
struct Artifact {
    std::string_view option;
    std::string_view help;
    std::unique_ptr<Recorder> (*make_recorder)(const Config& config);
    std::string_view key; ///< A setting that names the file if the option does not.
};

/// A memory that the user asked to have written back to the file that it came from.
struct BackedMemory {
    std::size_t memory;
    std::string file;
};

/// What a machine shows at the end of a run, apart from its console.
struct Displays {
    std::string text;  ///< For standard output.
    std::string lamps; ///< For standard error.
};

/// All that the commands and the checker know of a machine.
struct Machine {
    std::string_view name;
    std::string_view title;

    /// The first of each is assumed for a file whose extension says nothing.
    std::vector<SourceKind> sources;
    std::vector<ImageKind> images;
    std::string (*disassemble)(const Image& image);

    std::vector<Setting> settings;
    /// The first is the one that instructions are fetched from.
    std::vector<MemoryShape> (*memories)(const Config& config);
    RecordLayout record;

    /// A model must be made before the SystemC kernel first runs. It can load many programs.
    std::unique_ptr<Engine> (*make_model)() = nullptr;
    std::unique_ptr<RtlEngine> (*make_rtl)() = nullptr;

    // The rest is optional.
    std::vector<Shorthand> shorthands;
    std::vector<Artifact> artifacts;
    /// Adds the files that the configuration names to the image. They may decide a memory's size.
    std::optional<BackedMemory> (*attach_files)(Image& image, Config& config) = nullptr;
    Displays (*displays)(Engine& engine) = nullptr;
    /// For the time in a record.
    double (*seconds)(const Config& config, std::uint64_t time) = nullptr;

    /// Those that name this machine.
    std::vector<std::string_view> extensions() const;
    /// The defaults of its own settings, and of those that all RTL has.
    Config default_config() const;
};

std::span<const Machine> machines();

/// Throws UsageError, listing the machines, if there is none of that name.
const Machine& machine_named(std::string_view name);

} // namespace oddcore
