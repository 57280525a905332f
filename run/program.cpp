#include "oddcore/run/program.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {
namespace {

namespace fs = std::filesystem;

/// The longest extension that matches wins, so that `.asm.pt5` is not taken for `.pt5`.
template <class Kind>
const Kind* kind_of(const std::vector<Kind>& kinds, const fs::path& file) {
    const Kind* best = nullptr;
    for (const Kind& kind : kinds) {
        if (ends_with_ignoring_case(file.native(), kind.extension) &&
            (best == nullptr || kind.extension.size() > best->extension.size())) {
            best = &kind;
        }
    }
    return best;
}

const ImageKind& image_kind_for(const Machine& machine, const fs::path& file) {
    const ImageKind* kind = kind_of(machine.images, file);
    return kind != nullptr ? *kind : machine.images.front();
}

/// `either` if the extension is none of the machine's.
FileRole role_of(const Machine& machine, const fs::path& file) {
    const SourceKind* source = kind_of(machine.sources, file);
    const ImageKind* image = kind_of(machine.images, file);
    if (image != nullptr &&
        (source == nullptr || source->extension.size() < image->extension.size())) {
        return FileRole::image;
    }
    return source != nullptr ? FileRole::source : FileRole::either;
}

/// Images hold zeros and other control bytes. Text has none, unless it is UTF-16.
bool looks_like_text(const std::string& bytes, Encoding encoding) {
    try {
        return std::ranges::none_of(decode_text(bytes, encoding, "").text, [](char c) {
            return static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t' && c != '\f';
        });
    } catch (const Error&) {
        return false;
    }
}

} // namespace

bool names_machine(const fs::path& file, const Machine& machine) {
    const FileRole role = role_of(machine, file);
    return role == FileRole::source ||
           (role == FileRole::image && image_kind_for(machine, file).names_machine);
}

fs::path with_extension(const Machine& machine, const fs::path& file, std::string_view extension) {
    const SourceKind* kind = kind_of(machine.sources, file);
    const std::string& name = file.native();
    const std::size_t old_size =
        kind != nullptr ? kind->extension.size() : file.extension().native().size();
    return name.substr(0, name.size() - old_size).append(extension);
}

const SourceKind* data_source_kind(const Machine& machine, const fs::path& file) {
    const SourceKind* kind = kind_of(machine.sources, file);
    return kind != nullptr && kind->memory != 0 ? kind : nullptr;
}

void write_image(const Machine& machine, const Image& image, OutputFile& file) {
    if (role_of(machine, file.path()) == FileRole::source) {
        throw UsageError(fmt::format("{} is the name of a source; that of an image ends in {}",
                                     file.path().string(), machine.images.front().extension));
    }
    file.write(image_kind_for(machine, file.path()).write(image));
}

bool holds_start(const Machine& machine, const fs::path& file) {
    return image_kind_for(machine, file).holds_start;
}

bool names_source(const Machine& machine, const fs::path& file) {
    return role_of(machine, file) == FileRole::source;
}

Program Program::read(const Machine& machine, const fs::path& path, FileRole role,
                      const AssemblyOptions& options, const Config& config) {
    std::string bytes = read_file(path);
    const FileRole named = role_of(machine, path);
    if (role != FileRole::either && named != FileRole::either && role != named) {
        throw Error(
            fmt::format(named == FileRole::image
                            ? fmt::runtime("{} is an image, and this command needs a source")
                            : fmt::runtime("{} is a source, and this command needs an image"),
                        path.string()));
    }
    role = role == FileRole::either ? named : role;
    if (role == FileRole::either) {
        role = looks_like_text(bytes, options.encoding) ? FileRole::source : FileRole::image;
    }
    if (role == FileRole::image) {
        return {machine, path, {image_kind_for(machine, path).read(bytes, path.string())}};
    }
    const SourceKind* kind = kind_of(machine.sources, path);
    const auto assemble = (kind != nullptr ? *kind : machine.sources.front()).assemble;
    Program program{machine, path, assemble(path.string(), std::move(bytes), options, config)};
    if (program.assembly.failed()) {
        throw AssemblyError(program.assembly);
    }
    return program;
}

std::vector<fs::path> Program::files() const {
    std::vector<fs::path> all{path};
    for (const std::string& name : assembly.sources.file_names()) {
        all.emplace_back(name);
    }
    return all;
}

std::optional<Span> Program::source_of(std::uint64_t address) const {
    return assembly.map.find(0, address);
}

std::vector<Message> Program::explain(Severity severity, std::uint64_t address,
                                      std::string text) const {
    if (const std::optional<Span> span = source_of(address)) {
        return assembly.sources.explain(severity, *span, std::move(text));
    }
    return {{severity, std::move(text)}};
}

} // namespace oddcore
