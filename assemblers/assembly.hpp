#pragma once

#include "oddcore/assemblers/diagnostics.hpp"
#include "oddcore/assemblers/source_map.hpp"
#include "oddcore/assemblers/sources.hpp"
#include "oddcore/isa/image.hpp"

#include <vector>

#include <filesystem>
#include <string>

namespace oddcore {

struct AssemblyOptions {
    Encoding encoding = Encoding::detect;
    std::vector<std::filesystem::path> include_folders;
};

struct Symbol {
    std::string name;
    std::size_t memory = 0; ///< An index into the machine's memories.
    std::uint64_t address = 0;
};

/// All that an assembler makes of a source. The image counts only if there are no errors.
struct Assembly {
    Image image;
    Sources sources;
    SourceMap map;
    std::vector<Symbol> symbols;
    Diagnostics diagnostics;

    bool failed() const { return diagnostics.error_count() > 0; }
    std::vector<Message> messages() const { return diagnostics.messages(sources); }
};

/// An assembler reports what is wrong with a source in its result, and does not throw for it.
using Assembler = Assembly (*)(TextFile source, const AssemblyOptions& options);

} // namespace oddcore
