#include "oddcore/assemblers/letters/assembler.hpp"

#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace oddcore::letters {
namespace {

class Assembler {
public:
    Assembler(TextFile file, Letter start)
        : whole_(assembly_.sources.add(std::move(file))), text_(assembly_.sources.text(whole_)),
          start_(start) {}

    Assembly finish() && {
        while (position_ < text_.size() && !assembly_.diagnostics.full()) {
            read_next();
        }
        resolve_references();
        if (cells_.empty() && !assembly_.failed()) {
            report(span(0, 0), "the program has no letters");
        }
        Bytes program;
        for (const Cell& cell : cells_) {
            assembly_.map.add(0, plus(start_, program.size()), 1, cell.group);
            program.push_back(cell.letter);
        }
        assembly_.image = make_image(program, start_);
        assembly_.listing = listing();
        assembly_.symbol_table = symbol_table();
        return std::move(assembly_);
    }

private:
    struct Cell {
        Letter letter = 0;
        Span group;             ///< From its letter to the end of the word.
        std::string_view label; ///< For a reference.
    };
    struct Label {
        Letter address = 0;
        Span span;
    };

    Span span(std::size_t from, std::size_t to) const {
        return {static_cast<std::uint32_t>(whole_.offset + from),
                static_cast<std::uint32_t>(to - from)};
    }

    void report(Span where, std::string text) {
        assembly_.diagnostics.add({Severity::error, where, std::move(text)});
    }

    std::size_t end_of_word(std::size_t from) const {
        return std::find_if_not(text_.begin() + from, text_.end(), is_name_character) -
               text_.begin();
    }

    void read_next() {
        const std::size_t from = position_;
        const utf8::Character next = utf8::first(text_.substr(from));
        if (next.code == ';') {
            position_ = std::min(text_.find('\n', from), text_.size());
        } else if (next.code == '@') {
            position_ = end_of_word(from + 1);
            if (position_ == from + 1) {
                report(span(from, position_), "a label's name must follow '@'");
            } else {
                place({0, span(from, position_), text_.substr(from + 1, position_ - from - 1)});
            }
        } else if (is_name_character(text_[from])) {
            read_word();
        } else {
            position_ += next.bytes;
            if (std::u32string_view(U" \t\n\f\v\u00A0").find(next.code) == std::string::npos) {
                report_stranger(from, next.bytes);
            }
        }
    }

    void report_stranger(std::size_t from, std::size_t bytes) {
        report(span(from, from + bytes), fmt::format("{} is not one of the letters A to Z",
                                                     in_quotes(text_.substr(from, bytes))));
    }

    void read_word() {
        const std::size_t from = position_;
        position_ = end_of_word(from);
        if (text_.substr(position_).starts_with(':')) {
            define(span(from, position_));
            ++position_;
            return;
        }
        for (std::size_t i = from; i < position_; ++i) {
            const std::optional<Letter> letter = letter_of(text_[i]);
            if (!letter) {
                report_stranger(i, 1);
                return;
            }
            place({*letter, span(i, position_)});
        }
    }

    void define(Span name) {
        const std::string_view text = assembly_.sources.text(name);
        const Letter address = plus(start_, cells_.size());
        const auto [entry, is_new] = labels_.try_emplace(to_upper(text), Label{address, name});
        if (is_new) {
            assembly_.symbols.push_back({std::string(text), 0, address});
        } else {
            assembly_.diagnostics.add(
                {Severity::error,
                 name,
                 fmt::format("the label {} is defined twice", in_quotes(text)),
                 0,
                 {{entry->second.span, "it was first defined here"}}});
        }
    }

    void place(const Cell& cell) {
        if (cells_.size() < letter_count) {
            cells_.push_back(cell);
        } else if (!std::exchange(overflowed_, true)) {
            report(cell.group, "this is the 27th letter, and there are only 26 cells");
        }
    }

    void resolve_references() {
        std::vector<std::string_view> names;
        for (const Symbol& symbol : assembly_.symbols) {
            names.push_back(symbol.name);
        }
        for (Cell& cell : cells_) {
            if (const auto found = labels_.find(to_upper(cell.label)); found != labels_.end()) {
                cell.letter = found->second.address;
            } else if (!cell.label.empty()) {
                report(cell.group, fmt::format("undefined label {}{}", in_quotes(cell.label),
                                               did_you_mean(cell.label, names)));
            }
        }
    }

    /// Each line beside its first cell and its letters.
    std::string listing() const {
        const TextFile& file = assembly_.sources.main_file();
        std::string text;
        std::size_t next = 0;
        for (std::size_t line = 1; line <= file.line_count(); ++line) {
            const char address = name_of(plus(start_, next));
            std::string placed;
            for (; next < cells_.size() &&
                   assembly_.sources.line_of(cells_[next].group).number == line;
                 ++next) {
                placed += name_of(cells_[next].letter);
            }
            text += fmt::format("{:>5}  {}  {:<8}  {}", line, placed.empty() ? ' ' : address,
                                placed, file.line(line));
            text.erase(text.find_last_not_of(' ') + 1) += '\n';
        }
        return text;
    }

    std::string symbol_table() const {
        std::string text;
        for (const Symbol& symbol : assembly_.symbols) {
            text += fmt::format("{:<24} cells {}\n", symbol.name, letter_names.at(symbol.address));
        }
        return text;
    }

    Assembly assembly_;
    Span whole_;
    std::string_view text_;
    Letter start_;
    std::size_t position_ = 0;
    std::vector<Cell> cells_;
    std::map<std::string, Label> labels_;
    bool overflowed_ = false;
};

} // namespace

Assembly assemble(TextFile file, Letter start) {
    return Assembler(std::move(file), start).finish();
}

} // namespace oddcore::letters
