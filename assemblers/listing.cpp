#include "oddcore/assemblers/listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <tuple>

namespace oddcore {
namespace {

class Lister {
public:
    Lister(const Assembly& assembly, std::span<const MemoryShape> memories)
        : assembly_(assembly), memories_(memories) {
        for (const MemoryShape& memory : memories) {
            contents_.push_back(assembly.image.flatten(memory));
        }
    }

    std::string list() {
        std::optional<Run> run;
        for (const Placement& placement : assembly_.map.placements()) {
            const Sources::Line line =
                assembly_.sources.line_of(assembly_.sources.outside_expansions(placement.span));
            if (run && run->line.file == line.file && run->line.number == line.number &&
                run->memory == placement.memory && run->address + run->words == placement.address) {
                run->words += placement.words;
                continue;
            }
            if (run) {
                list_run(*run);
            }
            run = Run{line, placement.memory, placement.address, placement.words};
        }
        if (run) {
            list_run(*run);
        }
        const TextFile& main_file = assembly_.sources.main_file();
        list_lines_before({&main_file, main_file.line_count() + 1});
        return std::move(text_);
    }

private:
    static constexpr std::size_t bytes_in_row = 8;
    static constexpr std::size_t most_rows = 8;

    /// Consecutive words that came from one line.
    struct Run {
        Sources::Line line;
        std::size_t memory;
        std::size_t address;
        std::size_t words;
    };

    void add_row(std::string_view place, std::string_view bytes,
                 std::optional<Sources::Line> line) {
        fmt::format_to(std::back_inserter(text_), "{:<15} {:<23}", place, bytes);
        if (line) {
            fmt::format_to(std::back_inserter(text_), " {:>5}  {}", line->number,
                           line->file->line(line->number));
        }
        text_.erase(text_.find_last_not_of(' ') + 1);
        text_ += '\n';
    }

    void list_lines_before(Sources::Line line) {
        if (line.file != current_file_) {
            current_file_ = line.file;
            text_ += fmt::format("==> {} <==\n", line.file->name());
        }
        std::size_t& listed = lines_listed_[line.file];
        while (listed + 1 < line.number) {
            add_row("", "", Sources::Line{line.file, ++listed});
        }
        listed = line.number;
    }

    void list_run(const Run& run) {
        list_lines_before(run.line);
        const MemoryShape& memory = memories_[run.memory];
        const std::size_t row_words = bytes_in_row / memory.word_bytes();
        for (std::size_t done = 0; done == 0 || done < run.words; done += row_words) {
            if (done == most_rows * row_words) {
                add_row("", fmt::format("... {} more", run.words - done), std::nullopt);
                return;
            }
            const ByteSpan bytes =
                ByteSpan(contents_[run.memory])
                    .subspan((run.address + done) * memory.word_bytes(),
                             std::min(row_words, run.words - done) * memory.word_bytes());
            add_row(fmt::format("{}:{:06X}", memory.name, run.address + done),
                    fmt::format("{:02X}", fmt::join(bytes, " ")),
                    done == 0 ? std::optional(run.line) : std::nullopt);
        }
    }

    const Assembly& assembly_;
    std::span<const MemoryShape> memories_;
    std::vector<Bytes> contents_;
    std::map<const TextFile*, std::size_t> lines_listed_;
    const TextFile* current_file_ = nullptr;
    std::string text_;
};

} // namespace

std::string listing(const Assembly& assembly, std::span<const MemoryShape> memories) {
    return Lister(assembly, memories).list();
}

std::string symbol_table(const Assembly& assembly, std::span<const MemoryShape> memories) {
    std::vector<Symbol> symbols = assembly.symbols;
    std::ranges::stable_sort(
        symbols, {}, [](const Symbol& symbol) { return std::pair(symbol.memory, symbol.address); });
    std::string text;
    for (const Symbol& symbol : symbols) {
        fmt::format_to(std::back_inserter(text), "{:<24} {} 0x{:06X}\n", symbol.name,
                       memories[symbol.memory].name, symbol.address);
    }
    return text;
}

} // namespace oddcore
