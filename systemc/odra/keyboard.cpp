#include "oddcore/systemc/odra/keyboard.hpp"

#include "oddcore/support/utf8.hpp"

#include <algorithm>
#include <bit>

namespace oddcore::odra {

Keyboard::Status Keyboard::look(const InputLog& input, std::size_t& position) {
    constexpr char32_t byte_order_mark = 0xFEFF;
    while (taken_ == codes_.size()) {
        // A restored position may lie beyond what has been received.
        const std::string_view rest =
            std::string_view(input.bytes).substr(std::min(position, input.bytes.size()));
        if (rest.empty()) {
            return input.ended ? Status::ended : Status::needs_input;
        }
        const std::size_t announced = std::countl_one(static_cast<unsigned char>(rest.front()));
        if (rest.size() < announced && !input.ended) {
            return Status::needs_input;
        }
        const utf8::Character character = utf8::first(rest);
        position += character.bytes;
        codes_.clear();
        taken_ = 0;
        if (character.code != '\r' && character.code != byte_order_mark) {
            const char32_t key = character.valid && key_of(character.code) ? character.code : ' ';
            type(shifts_, {&key, 1}, codes_);
        }
    }
    return Status::has_code;
}

void Keyboard::archive(Archive archive) {
    constexpr std::size_t most_codes_of_a_key = 8;
    constexpr std::uint8_t last_code = 31;
    shifts_.archive(archive.within("shifts"));
    codes_.erase(codes_.begin(), codes_.begin() + static_cast<std::ptrdiff_t>(taken_));
    taken_ = 0;
    archive.list("codes", codes_, most_codes_of_a_key, last_code);
}

void print_code(Teleprinter& printer, std::uint8_t code, std::string& paper) {
    if (const char32_t character = printer.receive(code); character != 0 && character != '\r') {
        utf8::append(paper, character);
    }
}

} // namespace oddcore::odra
