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
    std::vector<std::uint64_t> addresses;
    std::size_t nearest_number = SIZE_MAX;
    for (std::uint64_t address = 0; address < line_of_address_.size(); ++address) {
        const SourceLine here = line_at(address);
        if (here.file != line.file || here.number < line.number || here.number > nearest_number ||
            here == line_at(address - 1)) {
            continue;
        }
        if (here.number < std::exchange(nearest_number, here.number)) {
            addresses.clear();
        }
        addresses.push_back(address);
    }
    return addresses;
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
    auto found = std::ranges::find(symbols_, name, &Symbol::name);
    if (found == symbols_.end()) {
        found = std::ranges::find_if(symbols_, [&](const Symbol& symbol) {
            const std::size_t mark = symbol.name.starts_with('@') && !name.starts_with('@') ? 1 : 0;
            return equal_ignoring_case(std::string_view(symbol.name).substr(mark), name);
        });
    }
    return found != symbols_.end() ? &*found : nullptr;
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
