#include "oddcore/assemblers/listing.hpp"

#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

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
        open(sources().main_file(), 0);
        std::optional<Run> run;
        for (const Placement& placement : assembly_.map.placements()) {
            const Span outer = sources().outside_expansions(placement.span);
            const Run next{placement, outer, sources().line_of(outer).number};
            if (run && run->goes_on_with(next)) {
                run->placement.words += placement.words;
                continue;
            }
            if (run) {
                list_run(*run);
            }
            run = next;
        }
        if (run) {
            list_run(*run);
        }
        close_files_above(0);
        for (const TextFile* file : sources().files()) {
            if (!opened_.contains(file) && !file->text().empty()) { // it holds only definitions
                open(*file, 0);
                close_files_above(0);
            }
        }
        return std::move(text_);
    }

private:
    static constexpr std::size_t bytes_in_row = 8;
    static constexpr std::size_t most_rows = 8;

    /// Consecutive words from one line, or from one statement of an expansion.
    struct Run {
        Placement placement;
        Span outer; ///< Its span outside expansions.
        std::size_t line;

        bool is_expanded() const { return placement.span.origin != outer.origin; }
        bool goes_on_with(const Run& next) const {
            return !is_expanded() && next.placement.span.origin == outer.origin &&
                   next.line == line && next.placement.memory == placement.memory &&
                   next.placement.address == placement.address + placement.words;
        }
    };

    struct OpenFile {
        const TextFile* file;
        std::uint32_t origin;
        std::size_t lines_listed = 0;
    };

    const Sources& sources() const { return assembly_.sources; }

    void add_row(std::string_view place, std::string_view bytes, std::string_view source) {
        fmt::format_to(std::back_inserter(text_), "{:<15} {:<23} {}", place, bytes, source);
        text_.erase(text_.find_last_not_of(' ') + 1);
        text_ += '\n';
    }

    void open(const TextFile& file, std::uint32_t origin) {
        open_files_.push_back({&file, origin});
        opened_.insert(&file);
        needs_heading_ = true;
    }

    /// Counts a line of the innermost file as listed, and returns its number and text.
    std::string take_line(std::size_t number) {
        OpenFile& current = open_files_.back();
        if (std::exchange(needs_heading_, false)) {
            text_ += fmt::format("==> {} <==\n", current.file->name());
        }
        if (std::exchange(current.lines_listed, number) == number) {
            return fmt::format("{:>5}", number);
        }
        return fmt::format("{:>5}  {}", number, current.file->line(number));
    }

    void list_lines_through(std::size_t number) {
        while (open_files_.back().lines_listed < number) {
            add_row("", "", take_line(open_files_.back().lines_listed + 1));
        }
    }

    void close_files_above(std::size_t depth) {
        for (; open_files_.size() > depth; open_files_.pop_back()) {
            list_lines_through(open_files_.back().file->line_count());
            needs_heading_ = true;
        }
    }

    void move_to_file_of(Span outer) {
        if (open_files_.back().origin == outer.origin) {
            return;
        }
        const std::vector<Span> route = sources().route_to(outer);
        std::size_t depth = 1;
        while (depth < std::min(route.size(), open_files_.size()) &&
               open_files_[depth].origin == route[depth].origin) {
            ++depth;
        }
        close_files_above(depth);
        for (; depth < route.size(); ++depth) {
            list_lines_through(sources().line_of(route[depth - 1]).number);
            open(sources().file_of(route[depth]), route[depth].origin);
        }
    }

    /// The symbol's name, and the start of one of its statements.
    std::string expanded_statement(Span span) const {
        constexpr std::size_t most_characters = 80;
        const std::string_view statement = utf8::head(sources().text(span), most_characters);
        return fmt::format(
            "{:>5}    {}: {}", "+",
            utf8::head(sources().text(sources().site_of(span.origin)), most_characters),
            statement.substr(0, statement.find('\n')));
    }

    void list_run(const Run& run) {
        move_to_file_of(run.outer);
        list_lines_through(run.line - 1);
        if (!run.is_expanded()) {
            list_words(run.placement, take_line(run.line));
            return;
        }
        if (open_files_.back().lines_listed != run.line || needs_heading_) {
            add_row("", "", take_line(run.line));
        }
        list_words(run.placement, expanded_statement(run.placement.span));
    }

    void list_words(const Placement& placement, std::string_view source) {
        const MemoryShape& memory = memories_[placement.memory];
        const std::size_t row_words = bytes_in_row / memory.word_bytes();
        for (std::size_t done = 0; done == 0 || done < placement.words; done += row_words) {
            if (done == most_rows * row_words) {
                add_row("", fmt::format("... {} more", placement.words - done), "");
                return;
            }
            const ByteSpan bytes =
                ByteSpan(contents_[placement.memory])
                    .subspan((placement.address + done) * memory.word_bytes(),
                             std::min(row_words, placement.words - done) * memory.word_bytes());
            add_row(fmt::format("{}:{:06X}", memory.name, placement.address + done),
                    fmt::format("{:02X}", fmt::join(bytes, " ")), done == 0 ? source : "");
        }
    }

    const Assembly& assembly_;
    std::span<const MemoryShape> memories_;
    std::vector<Bytes> contents_;
    std::vector<OpenFile> open_files_; ///< The main file first.
    std::set<const TextFile*> opened_;
    bool needs_heading_ = false;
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
