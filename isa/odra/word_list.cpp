#include "oddcore/isa/odra/word_list.hpp"

#include "oddcore/isa/image_formats.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/text_file.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

namespace oddcore::odra {
namespace {

/// Takes the next run of anything but blanks off a line.
std::string_view take_item(std::string_view& line) {
    while (const std::size_t blank = utf8::blank_bytes(line)) {
        line.remove_prefix(blank);
    }
    std::size_t size = 0;
    while (size < line.size() && utf8::blank_bytes(line.substr(size)) == 0) {
        ++size;
    }
    const std::string_view item = line.substr(0, size);
    line.remove_prefix(size);
    return item;
}

} // namespace

std::string write_word_list(const Image& image) {
    return export_memory(image, memory_shape, MemoryFormat::words, false);
}

Image read_word_list(std::string_view bytes, std::string_view file) {
    constexpr std::size_t most_errors = 50;
    constexpr std::size_t word_digits = word_bits / 3;
    const TextFile text{std::string(file), std::string(bytes)};
    std::vector<Message> errors;
    const auto refuse = [&](std::string_view item, const char* why) {
        const auto offset = static_cast<std::size_t>(item.data() - text.text().data());
        errors.push_back({Severity::error, why, text.excerpt(offset, item.size())});
    };
    Loadable program;
    for (std::size_t number = 1; number <= text.line_count() && errors.size() < most_errors;
         ++number) {
        std::string_view line = text.line(number);
        const std::string_view address_item = take_item(line);
        const std::string_view word_item = take_item(line);
        const std::uint64_t address = parse_digits(address_item, 8).value_or(memory_words);
        const std::optional<Word> word = parse_digits(word_item, 8);
        if (address_item.empty()) {
            continue;
        }
        if (address >= memory_words) {
            refuse(address_item, "expected an octal address from 00000 to 17777");
        } else if (!word || word_item.size() != word_digits) {
            refuse(word_item, "expected a word of 13 octal digits");
        } else if (const std::string_view extra = take_item(line); !extra.empty()) {
            refuse(extra, "expected the end of the line");
        } else if (std::vector<Block>& blocks = program.blocks;
                   !blocks.empty() &&
                   blocks.back().address + blocks.back().words.size() == address) {
            blocks.back().words.push_back(*word);
        } else {
            blocks.push_back({static_cast<Address>(address), {*word}});
        }
    }
    if (!errors.empty()) {
        throw LocatedError(std::move(errors));
    }
    return to_image(program);
}

} // namespace oddcore::odra
