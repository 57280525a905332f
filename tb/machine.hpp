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
    Assembler assemble;
};

struct ImageKind {
    std::string_view extension;
    /// Throws Error, naming `file`, for bytes that are not such an image.
    Image (*read)(std::string_view bytes, std::string_view file);
    std::string (*write)(const Image& image);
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
    std::unique_ptr<RtlEngine> (*make_rtl)();

    /// The defaults of its own settings, and of those that every machine has.
    Config default_config() const;
};

std::span<const Machine> machines();

/// Throws UsageError, listing the machines, if there is none of that name.
const Machine& machine_named(std::string_view name);

} // namespace oddcore
