#pragma once

#include "oddcore/run/machine.hpp"
#include "oddcore/support/output_files.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace oddcore {

/// Whether the file's extension is one of those that pick this machine.
bool names_machine(const std::filesystem::path& file, const Machine& machine);

/// The name with this extension in place of its own, which may have two parts, as `.asm.txt` has.
std::filesystem::path with_extension(const Machine& machine, const std::filesystem::path& file,
                                     std::string_view extension);

/// In the format that the file's extension names, or else the machine's first. Throws UsageError
/// if the name is that of a source.
void write_image(const Machine& machine, const Image& image, OutputFile& file);

/// Whether write_image() keeps a start address in a file of that name.
bool holds_start(const Machine& machine, const std::filesystem::path& file);

/// Whether the file's extension is that of one of the machine's languages.
bool names_source(const Machine& machine, const std::filesystem::path& file);

/// Null unless the file's extension is that of a language for another memory than the first.
const SourceKind* data_source_kind(const Machine& machine, const std::filesystem::path& file);

enum class FileRole { source, image, either };

/// An assembler's diagnostics, with what it takes to log them where the source asked for that.
class AssemblyError : public LocatedError {
public:
    explicit AssemblyError(const Assembly& assembly)
        : LocatedError(assembly.messages()), sources(assembly.sources.file_names()),
          output(assembly.output), log_file(assembly.log_file) {}

    std::vector<std::string> sources;
    std::optional<std::string> output;
    std::optional<std::string> log_file;
};

/// A source or an image, ready to load. For an image, `assembly` has nothing but the image.
struct Program {
    const Machine& machine;
    std::filesystem::path path;
    Assembly assembly;

    /// Throws AssemblyError, or Error for other bad input.
    static Program read(const Machine& machine, const std::filesystem::path& path, FileRole role,
                        const AssemblyOptions& options, const Config& config);

    const Image& image() const { return assembly.image; }
    /// The file itself and all that it included.
    std::vector<std::filesystem::path> files() const;

    /// The statement that gave the instruction at this address, if there is a source for it.
    std::optional<Span> source_of(std::uint64_t address) const;
    /// The message, pointing at that statement if possible.
    std::vector<Message> explain(Severity severity, std::uint64_t address, std::string text) const;
};

} // namespace oddcore
