#include "oddcore/debugger/source_index.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {
namespace {

std::pair<std::size_t, std::uint64_t> place_of_symbol(const Symbol& symbol) {
    return {symbol.memory, symbol.address};
}

std::pair<std::uintptr_t, std::size_t> key_of(SourceLine line) {
    return {reinterpret_cast<std::uintptr_t>(line.file), line.number};
}

std::string bare_name(std::string_view name) {
    return to_upper(name.substr(name.starts_with('@') ? 1 : 0));
}

} // namespace

std::string SourceLine::name() const {
    return fmt::format("{}:{}", printable(std::filesystem::path(file->name()).filename().native()),
                       number);
}

SourceIndex::SourceIndex(const Program& program) : symbols_(program.assembly.symbols) {
    std::ranges::stable_sort(symbols_, {}, place_of_symbol);
    const Sources& sources = program.assembly.sources;
    // A file that is included twice may have been read twice.
    std::map<const TextFile*, const TextFile*> first_reading;
    for (const TextFile* file : sources.files()) {
        const auto known = std::ranges::find(files_, file->name(), &TextFile::name);
        first_reading[file] = known != files_.end() ? *known : files_.emplace_back(file);
    }
    for (const Placement placement : program.assembly.map.placements()) {
        if (placement.memory != 0) {
            continue;
        }
        const Sources::Line line = sources.line_of(sources.outside_expansions(placement.span));
        if (const SourceLine found{first_reading.at(line.file), line.number};
            found != lines_.back()) {
            lines_.push_back(found);
        }
        line_of_address_.resize(
            std::max<std::size_t>(line_of_address_.size(), placement.address + placement.words));
        std::fill_n(line_of_address_.begin() + placement.address, placement.words,
                    static_cast<std::uint32_t>(lines_.size() - 1));
    }
}

std::vector<std::uint64_t> SourceIndex::addresses_of(SourceLine line) const {
    if (line_starts_.empty()) {
        for (std::uint32_t address = 0; address < line_of_address_.size(); ++address) {
            if (line_at(address) && line_at(address) != line_at(address - std::uint64_t{1})) {
                line_starts_.push_back(address);
            }
        }
        std::ranges::stable_sort(line_starts_, {},
                                 [&](std::uint32_t address) { return key_of(line_at(address)); });
    }
    const auto key_at = [&](std::uint32_t address) { return key_of(line_at(address)); };
    const auto first = std::ranges::lower_bound(line_starts_, key_of(line), {}, key_at);
    if (first == line_starts_.end() || line_at(*first).file != line.file) {
        return {};
    }
    return {first, std::ranges::upper_bound(line_starts_, key_at(*first), {}, key_at)};
}

const TextFile& SourceIndex::file_named(std::string_view name) const {
    std::vector<const TextFile*> fitting;
    std::vector<std::string> names;
    for (const TextFile* file : files_) {
        if (file->name() == name) {
            return *file;
        }
        if (file->name().ends_with("/" + std::string(name))) {
            fitting.push_back(file);
        }
        names.push_back(printable(file->name()));
    }
    if (fitting.size() != 1) {
        throw Error(files_.empty()
                        ? "the program is an image, and has no source"
                        : fmt::format("{} names {} of the sources, which are: {}", in_quotes(name),
                                      fitting.empty() ? "none" : "several",
                                      fmt::join(names, ", ")));
    }
    return *fitting.front();
}

const Symbol* SourceIndex::symbol_named(std::string_view name) const {
    if (by_bare_name_.empty()) {
        for (std::size_t index = 0; index < symbols_.size(); ++index) {
            by_bare_name_.emplace(bare_name(symbols_[index].name), index);
        }
    }
    const Symbol* loose = nullptr;
    const auto [first, last] = by_bare_name_.equal_range(bare_name(name));
    for (auto entry = first; entry != last; ++entry) {
        const Symbol& symbol = symbols_[entry->second];
        if (symbol.name == name) {
            return &symbol;
        }
        if (loose == nullptr && (symbol.name.starts_with('@') || !name.starts_with('@'))) {
            loose = &symbol;
        }
    }
    return loose;
}

std::string SourceIndex::label_of(std::size_t memory, std::uint64_t address) const {
    const auto after =
        std::ranges::upper_bound(symbols_, std::pair(memory, address), {}, place_of_symbol);
    if (after == symbols_.begin() || after[-1].memory != memory) {
        return {};
    }
    const Symbol& symbol = after[-1];
    return symbol.address == address ? symbol.name
                                     : fmt::format("{}+{}", symbol.name, address - symbol.address);
}

} // namespace oddcore
