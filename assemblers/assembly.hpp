#pragma once

#include "oddcore/assemblers/diagnostics.hpp"
#include "oddcore/assemblers/source_map.hpp"
#include "oddcore/assemblers/sources.hpp"
#include "oddcore/isa/image.hpp"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace oddcore {

struct AssemblyOptions {
    Encoding encoding = Encoding::detect;
    std::vector<std::filesystem::path> include_folders;
    /// For a language that names its other files by number.
    std::map<std::uint64_t, std::filesystem::path> tapes;
};

struct Symbol {
    std::string name;
    std::size_t memory = 0; ///< An index into the machine's memories.
    std::uint64_t address = 0;
};

/// Says that an address in a word was computed from a label. The address may lie anywhere, as that
/// of `TABLE-10` does, so the image alone cannot tell which table is meant.
struct LabelUse {
    std::uint32_t word = 0;
    std::uint32_t label = 0;
    bool is_next = false; ///< It is the address of the next instruction, and not an operand.
};

/// All that an assembler makes of a source. It reports what is wrong with the source here, and
/// does not throw for it. The image counts only if there are no errors.
struct Assembly {
    Image image;
    Sources sources;
    SourceMap map;
    std::vector<Symbol> symbols;
    Diagnostics diagnostics;
    /// For a language that prescribes their form. Otherwise they are made from the members above.
    std::optional<std::string> listing;
    std::optional<std::string> symbol_table;
    /// The names that a source gives its image and its log, relative to the output folder.
    std::optional<std::string> output;
    std::optional<std::string> log_file;

    std::vector<LabelUse> label_uses; ///< AsmC alone lists them, for the drum's optimizer.

    bool failed() const { return diagnostics.error_count() > 0; }
    std::vector<Message> messages() const { return diagnostics.messages(sources); }
};

} // namespace oddcore
