#include "oddcore/drum/profile/lines.hpp"

#include "oddcore/isa/odra/disassembler.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <map>

namespace oddcore::drum {
namespace {

std::string shown_text(std::string_view line) {
    constexpr std::size_t tab_width = 8;
    std::string text;
    for (std::size_t tab = line.find('\t'); tab != std::string::npos; tab = line.find('\t')) {
        const std::string piece = printable(line.substr(0, tab));
        text.append(piece).append(tab_width - utf8::length(piece) % tab_width, ' ');
        line.remove_prefix(tab + 1);
    }
    return text + printable(line);
}

std::vector<odra::Word> loaded_words(const Image& image) {
    std::vector<odra::Word> words(odra::memory_words);
    for (const odra::Block& block : odra::from_image(image).blocks) {
        for (std::size_t i = 0; i < block.words.size(); ++i) {
            words[(block.address + i) % odra::memory_words] = block.words[i];
        }
    }
    return words;
}

std::string disassembly(const Cell& cell, odra::Word loaded, odra::Address address) {
    if (cell.figures.executions == 0) {
        return "(data)";
    }
    // A record has the word with its B register added, which is not how it was written.
    const bool modified = odra::Fields::of(cell.first_word).z && odra::Fields::of(loaded).z;
    return odra::to_assembly(modified ? loaded : cell.first_word, address);
}

} // namespace

std::string ProfileLine::place() const {
    return file.empty() ? fmt::format("{:05o}", addresses.front())
                        : fmt::format("{}:{}", file.substr(file.rfind('/') + 1), number);
}

std::string_view ProfileLine::trimmed_text() const {
    const std::size_t first = text.find_first_not_of(' ');
    return first == std::string::npos
               ? std::string_view()
               : std::string_view(text).substr(first, text.find_last_not_of(' ') + 1 - first);
}

std::vector<ProfileLine> profile_lines(const Program& program, const Profile& profile) {
    const Sources& sources = program.assembly.sources;
    std::vector<ProfileLine> lines;
    // By name, so that a file that was inserted twice is listed once.
    std::map<std::string, std::size_t> first_lines;
    for (const TextFile* file : sources.files()) {
        if (first_lines.emplace(file->name(), lines.size()).second) {
            const std::string name = printable(file->name());
            for (std::size_t number = 1; number <= file->line_count(); ++number) {
                lines.push_back({name, number, shown_text(file->line(number))});
            }
        }
    }
    const std::vector<odra::Word> loaded = loaded_words(program.image());
    for (odra::Address address = 0; address < odra::memory_words; ++address) {
        const Cell& cell = profile.cells[address];
        if (!cell.is_used()) {
            continue;
        }
        std::size_t index = lines.size();
        if (const std::optional<Span> span = program.source_of(address)) {
            const Sources::Line line = sources.line_of(sources.outside_expansions(*span));
            index = first_lines.at(line.file->name()) + line.number - 1;
        } else {
            lines.push_back({.text = disassembly(cell, loaded[address], address)});
        }
        lines.at(index).addresses.push_back(address);
        lines.at(index).figures += cell.figures;
    }
    return lines;
}

} // namespace oddcore::drum
