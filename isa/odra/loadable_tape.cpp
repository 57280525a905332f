#include "oddcore/isa/odra/loadable_tape.hpp"

#include "oddcore/isa/odra/teleprinter.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::odra {
namespace {

/// Each record starts with one of these rows. Any two differ in at least three holes.
enum Tag : std::uint8_t { block_tag = 0b00111, start_tag = 0b11001, checksum_tag = 0b11110 };

constexpr std::size_t leader_rows = 16;
constexpr std::size_t rows_that_end_a_tape = 32;

/// A rotation and an addition, which are two instructions for a loader on the machine itself.
Word add_to_checksum(Word sum, Word word) {
    return ((sum >> 1U | sum << (word_bits - 1)) + word) & word_mask;
}

/// A word is 40 holes, the first of them blank: 8 rows of 5 channels, or 5 rows of 8.
struct RowFormat {
    unsigned channels;

    unsigned rows_in_word() const { return 40 / channels; }
    unsigned row_mask() const { return (1U << channels) - 1; }
    /// On 8 channels a tag has the top three holes too, so that neither tape passes for the other.
    std::uint8_t row_of(Tag tag) const {
        return static_cast<std::uint8_t>(tag | (row_mask() & ~31U));
    }
};

class TapeReader {
public:
    TapeReader(RowFormat format, std::string_view rows, std::string_view file)
        : format_(format), rows_(as_bytes(rows)), file_(file) {}

    TapeContents read() {
        skip_blank_rows();
        if (position_ == rows_.size()) {
            throw Error(fmt::format("{} is a blank tape", file_));
        }
        refuse_other_kinds_of_tape();
        while (read_record()) {
            if (skip_blank_rows() >= rows_that_end_a_tape) {
                contents_.end = TapeContents::End::blank_tape;
                break;
            }
        }
        skip_blank_rows();
        if (position_ < rows_.size()) {
            ++position_;
            damaged("there are holes after its end");
        }
        return std::move(contents_);
    }

private:
    [[noreturn]] void damaged(std::string_view cause) const {
        throw Error(fmt::format("{} is damaged at row {}: {}", file_, position_, cause));
    }

    void refuse_other_kinds_of_tape() const {
        const std::uint8_t first = rows_[position_];
        if (first == ita2::letter_shift) {
            throw Error(fmt::format("{} looks like a tape of text, not of blocks; the name of a "
                                    "source tape ends in .asm.pt5",
                                    file_));
        }
        const RowFormat other{format_.channels == 5 ? 8U : 5U};
        if (first == other.row_of(block_tag)) {
            throw Error(fmt::format("{} has {} channels, but is read as a tape of {}", file_,
                                    other.channels, format_.channels));
        }
    }

    std::size_t skip_blank_rows() {
        const std::size_t start = position_;
        while (position_ < rows_.size() && rows_[position_] == 0) {
            ++position_;
        }
        return position_ - start;
    }

    std::uint8_t read_row(std::string_view place) {
        if (position_ == rows_.size()) {
            throw Error(fmt::format("{} is torn off after row {}, {}", file_, position_, place));
        }
        const std::uint8_t row = rows_[position_++];
        if (row > format_.row_mask()) {
            damaged(fmt::format("0x{:02X} has more than {} bits", row, format_.channels));
        }
        return row;
    }

    Word read_word(std::string_view place) {
        Word word = 0;
        for (unsigned i = 0; i < format_.rows_in_word(); ++i) {
            word = word << format_.channels | read_row(place);
        }
        if (word > word_mask) {
            damaged("the word that ends there has 40 bits");
        }
        sum_ = add_to_checksum(sum_, word);
        return word;
    }

    /// False after the last one.
    bool read_record() {
        const std::uint8_t tag = read_row("before its checksum");
        if (tag == format_.row_of(block_tag)) {
            const Fields pilot = Fields::of(read_word("inside a pilot"));
            const std::string place = fmt::format("inside the block for address {:05o}", pilot.n);
            Block& block = contents_.program.blocks.emplace_back(Block{pilot.n});
            while (block.words.size() <= pilot.k) {
                block.words.push_back(read_word(place));
            }
        } else if (tag == format_.row_of(start_tag)) {
            contents_.program.start = Fields::of(read_word("inside the start address")).k;
        } else if (tag == format_.row_of(checksum_tag)) {
            const Word expected = sum_;
            contents_.end = read_word("inside its checksum") == expected
                                ? TapeContents::End::checksum
                                : TapeContents::End::wrong_checksum;
            return false;
        } else {
            damaged(fmt::format("0x{:02X} starts no block, start address or checksum; is it a tape "
                                "in oddcore's layout?",
                                tag));
        }
        return true;
    }

    RowFormat format_;
    ByteSpan rows_;
    std::string_view file_;
    std::size_t position_ = 0;
    Word sum_ = 0;
    TapeContents contents_;
};

class OwnLayout : public TapeLayout {
public:
    explicit OwnLayout(unsigned channels) : format_{channels} {}

    std::string punch(const Loadable& program) const override {
        std::string rows(leader_rows, '\0');
        Word sum = 0;
        const auto add_word = [&](Word word) {
            for (unsigned left = format_.rows_in_word(); left > 0; --left) {
                rows +=
                    static_cast<char>(word >> (format_.channels * (left - 1)) & format_.row_mask());
            }
            sum = add_to_checksum(sum, word);
        };
        const auto add_record = [&](Tag tag, Word word) {
            rows += static_cast<char>(format_.row_of(tag));
            add_word(word);
        };
        // An image has no block that is empty, or longer than a pilot can say.
        for (const Block& block : from_image(to_image(program)).blocks) {
            add_record(block_tag,
                       Fields{.n = block.address, .k = static_cast<Address>(block.words.size() - 1)}
                           .word());
            std::ranges::for_each(block.words, add_word);
        }
        if (program.start) {
            add_record(start_tag, Fields{.k = *program.start}.word());
        }
        add_record(checksum_tag, sum);
        return rows.append(leader_rows, '\0');
    }

    TapeContents read(std::string_view rows, std::string_view file) const override {
        return TapeReader(format_, rows, file).read();
    }

private:
    RowFormat format_;
};

} // namespace

const TapeLayout& five_channel_layout() {
    static const OwnLayout layout(5);
    return layout;
}

const TapeLayout& eight_channel_layout() {
    static const OwnLayout layout(8);
    return layout;
}

Loadable load_tape(const TapeLayout& layout, std::string_view rows, std::string_view file) {
    TapeContents contents = layout.read(rows, file);
    if (contents.end == TapeContents::End::wrong_checksum) {
        throw Error(fmt::format("{} is damaged: its checksum does not match its words", file));
    }
    return std::move(contents.program);
}

} // namespace oddcore::odra
