#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/isa/record.hpp"
#include "oddcore/run/rtl_engine.hpp"
#include "oddcore/support/config.hpp"
#include "oddcore/systemc/engine.hpp"

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

struct BoardSupport;
struct CoreRoles;
struct DebugSupport;
struct Randomizer;

struct SourceKind {
    std::string_view extension;
    Assembly (*assemble)(const std::string& name, std::string bytes, const AssemblyOptions& options,
                         const Config& config);
    /// For a language that fills another memory than the first. Its image is that memory's bytes.
    std::size_t memory = 0;
    std::string_view image_extension;
};

/// For the usual assembler, which reads text and needs no settings.
template <Assembly (*assemble)(TextFile, const AssemblyOptions&)>
SourceKind text_source(std::string_view extension, std::size_t memory = 0,
                       std::string_view image_extension = {}) {
    return {extension,
            [](const std::string& name, std::string bytes, const AssemblyOptions& options,
               const Config&) {
                return assemble({name, std::move(bytes), options.encoding}, options);
            },
            memory, image_extension};
}

struct ImageKind {
    std::string_view extension;
    /// Throws Error, naming `file`, for bytes that are not such an image.
    Image (*read)(std::string_view bytes, std::string_view file);
    std::string (*write)(const Image& image);
    bool names_machine = true; ///< False for an extension that other formats use too.
    bool holds_start = true;   ///< Whether it keeps Image::start.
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
    /// The run does not start from reset, but from where this engine is.
    virtual void resume(Engine& /*engine*/) {}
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

/// Speaks about a run while it goes on.
class Commentator {
public:
    struct Warning {
        std::uint64_t address; ///< Of the instruction.
        std::string text;
    };

    virtual ~Commentator() = default;

    /// As for a Recorder.
    virtual void resume(Engine& /*engine*/) {}
    /// Adds what it has to say of one record.
    virtual void comment(ByteSpan record, std::string& narration,
                         std::vector<Warning>& warnings) = 0;
};

/// A flag that adds a commentator to a run. One without a name is always there.
struct Commentary {
    std::string_view flag;
    std::string_view help;
    std::unique_ptr<Commentator> (*make_commentator)(const Image& image, const Config& config);
};

/// Gives the bytes that a file stands for: its own, or those that a source assembles to.
using ContentsReader = std::function<std::string(const std::filesystem::path& file)>;

inline std::string read_whole_file(const std::filesystem::path& file) {
    return read_file(file);
}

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
    std::unique_ptr<Engine> (*make_model)();

    /// Those of the Verilog module that core_name() gives.
    std::span<const Port> ports;
    /// The project's own RTL, just powered up.
    std::unique_ptr<Circuit> (*make_core)(int seed);
    /// Drives any circuit that has those ports.
    std::unique_ptr<RtlEngine> (*make_harness)(CircuitMaker make_circuit);

    /// For `oddcore fuzz`, and for `oddcore board`.
    const Randomizer* randomizer = nullptr;
    const BoardSupport* board = nullptr;

    // The rest is optional.
    std::vector<Shorthand> shorthands;
    std::vector<Artifact> artifacts;
    std::vector<Commentary> commentaries;
    /// Adds the files that the configuration names to the image. They may decide a memory's size.
    std::optional<BackedMemory> (*attach_files)(Image& image, Config& config,
                                                const ContentsReader& read) = nullptr;
    Displays (*displays)(Engine& engine) = nullptr;
    /// For the time in a record.
    double (*seconds)(const Config& config, std::uint64_t time) = nullptr;
    /// For `oddcore debug` and `oddcore panel`.
    const DebugSupport* debugging = nullptr;
    /// For a console whose input is text, typed on a keyboard. Without it, input is raw bytes.
    bool (*has_key)(char32_t character) = nullptr;
    /// For a core that a project file binds by its own signals.
    const CoreRoles* roles = nullptr;

    std::string core_name() const { return std::string(name) + "_core"; }
    /// The project's own RTL, in its harness.
    std::unique_ptr<RtlEngine> make_rtl() const { return make_harness(make_core); }

    /// Those that name this machine.
    std::vector<std::string_view> extensions() const;
    /// The defaults of its own settings, and of those that all machines have.
    Config default_config() const;
};

/// A name that no other SystemC module has.
const char* unique_module_name();

template <class Model>
std::unique_ptr<Engine> model_maker() {
    return std::make_unique<Model>(unique_module_name());
}

template <class Harness>
std::unique_ptr<RtlEngine> harness_maker(CircuitMaker make_circuit) {
    return std::make_unique<Harness>(std::move(make_circuit));
}

/// This process's one model of the machine, for running many programs. SystemC takes no new module
/// once its kernel has run, so ask for every machine before loading any. Otherwise it throws Error.
Engine& process_model(const Machine& machine);

} // namespace oddcore
