#include "oddcore/isa/odra/text_tape.hpp"

#include "oddcore/isa/odra/teleprinter.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace oddcore::odra {
namespace {

/// Blank tape to thread, then shifts that leave any teleprinter on the capitals in capitals mode.
constexpr std::array<std::uint8_t, 8> lead_in{
    ita2::null,         ita2::null,         ita2::null,         ita2::letter_shift,
    ita2::letter_shift, ita2::letter_shift, ita2::figure_shift, ita2::letter_shift};

constexpr std::size_t most_messages = 50;

/// Follows just enough of AsmC to tell its text constants from its comments.
class TextPunch {
public:
    TextPunch(const TextFile& file, std::vector<Message>& warnings)
        : file_(file), rest_(file.text()), warnings_(warnings) {}

    Bytes punch() {
        while (!rest_.empty() && errors_.size() < most_messages) {
            if (rest_.starts_with(';')) {
                punch_plain(rest_.find('\n'), true);
            } else if (rest_.starts_with("/*")) {
                const std::size_t close = rest_.find("*/", 2);
                punch_plain(close == std::string::npos ? close : close + 2, true);
            } else if (rest_.starts_with("//")) { // long division, even before a star
                punch_plain(2, false);
            } else if (rest_.starts_with('\'')) {
                punch_constant();
            } else {
                punch_plain(rest_.find_first_of(";/'\n", 1), false);
            }
        }
        if (!errors_.empty()) {
            throw LocatedError(std::move(errors_));
        }
        return std::move(rows_);
    }

private:
    enum class Place { code, comment, constant };

    void report(std::vector<Message>& list, Severity severity, std::size_t size, std::string text) {
        if (list.size() < most_messages) {
            list.push_back({severity, std::move(text),
                            file_.excerpt(file_.text().size() - rest_.size(), size)});
        }
    }

    /// Takes one character off the text, as one that the teleprinter has.
    char32_t take(Place place) {
        const utf8::Character next = utf8::first_composed(rest_);
        const std::string_view written = rest_.substr(0, next.bytes);
        char32_t character =
            place != Place::constant && utf8::blank_bytes(rest_) > 0 ? U' ' : next.code;
        const std::optional<std::string> doubt =
            character == U' ' ? std::nullopt : file_.encoding_doubt(written);
        if (doubt || !key_of(character)) {
            const std::string text =
                doubt.value_or(fmt::format("the teleprinter has no {}", in_quotes(written)));
            if (place == Place::comment) {
                report(warnings_, Severity::warning, next.bytes, text + "; it is punched as '?'");
            } else {
                report(errors_, Severity::error, next.bytes, text);
            }
            character = U'?';
        }
        rest_.remove_prefix(next.bytes);
        return character;
    }

    void punch_plain(std::size_t size, bool is_comment) {
        const std::size_t left = rest_.size() - std::min(size, rest_.size());
        std::u32string text;
        while (rest_.size() > left) {
            const bool is_tab = rest_.starts_with('\t');
            const char32_t character = take(is_comment ? Place::comment : Place::code);
            const std::size_t width = is_tab ? 8 - column_ % 8 : 1;
            text.append(width, character);
            column_ = character == U'\n' ? 0 : column_ + width;
            if (text.size() > longest_piece || rest_.size() <= left) {
                type(printer_, std::exchange(text, {}), rows_);
            }
        }
    }

    void punch_constant() {
        std::u32string text;
        rest_.remove_prefix(1);
        while (!rest_.empty() && (!rest_.starts_with('\'') || rest_.starts_with("''"))) {
            rest_.remove_prefix(rest_.starts_with("''") ? 1 : 0);
            text += take(Place::constant);
            if (text.size() > longest_piece) { // too long for a constant, so this is prose
                type(printer_, U"'" + with_apostrophes_doubled(text), rows_);
                return;
            }
        }
        const std::uint8_t apostrophe = key_of(U'\'').value().code;
        type(printer_, U"", rows_, Teleprinter::on_figures(needs_small_mode(text)));
        rows_.push_back(apostrophe);
        for (const std::uint8_t code : constant_codes(text)) {
            rows_.insert(rows_.end(), printer_.receive(code) == U'\'' ? 2 : 1, code);
        }
        if (!rest_.empty()) {
            rest_.remove_prefix(1);
            rows_.push_back(apostrophe);
        }
        column_ += text.size() + 2;
    }

    static std::u32string with_apostrophes_doubled(std::u32string_view text) {
        std::u32string doubled;
        for (const char32_t character : text) {
            doubled.append(character == U'\'' ? 2 : 1, character);
        }
        return doubled;
    }

    /// Bounds the memory of the search for the shortest shifts.
    static constexpr std::size_t longest_piece = 65536;

    const TextFile& file_;
    std::string_view rest_;
    std::vector<Message>& warnings_;
    std::vector<Message> errors_;
    Teleprinter printer_;
    Bytes rows_{lead_in.begin(), lead_in.end()};
    std::size_t column_ = 0;
};

} // namespace

TextTape TextTape::read(std::string_view bytes, std::string_view file) {
    TextTape tape{{bytes.begin(), bytes.end()}};
    Teleprinter printer;
    for (std::uint32_t row = 0; row < tape.rows.size(); ++row) {
        if (tape.rows[row] > 31) {
            throw Error(
                fmt::format("{} is not a 5-channel tape: row {} is 0x{:02X}, which has more "
                            "than 5 bits",
                            file, row + 1, tape.rows[row]));
        }
        if (const char32_t character = printer.receive(tape.rows[row]);
            character != 0 && character != U'\r') {
            utf8::append(tape.text, character);
            tape.row_of.resize(tape.text.size(), row);
        }
    }
    return tape;
}

Bytes punch_text(const TextFile& file, std::vector<Message>& warnings) {
    return TextPunch(file, warnings).punch();
}

} // namespace oddcore::odra
