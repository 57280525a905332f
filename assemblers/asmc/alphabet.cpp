#include "oddcore/assemblers/asmc/alphabet.hpp"

namespace oddcore::asmc {

std::string_view capital_of(char32_t character) {
    constexpr std::string_view latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    constexpr std::string_view polish = "ĄĆĘŁŃÓŚŹŻ"; // two bytes each
    if (character >= 'A' && character <= 'Z') {
        return latin.substr(character - 'A', 1);
    }
    if (character >= 'a' && character <= 'z') {
        return latin.substr(character - 'a', 1);
    }
    const std::size_t at = std::u32string_view(U"ĄĆĘŁŃÓŚŹŻąćęłńóśźż").find(character);
    return at == std::string_view::npos ? std::string_view()
                                        : polish.substr(at * 2 % polish.size(), 2);
}

std::uint8_t internal_code(char32_t character) {
    // A tilde stands for a shift or a free code.
    constexpr std::u32string_view alphabet = U"~\r\n~ ~~~~~~~~~~~~~~~~~_;,=?#%|^["
                                             U"]<>()':*&!/.-+0123456789ABCDEFGH"
                                             U"IJKLMNOPQRSTUVWXYZĄĆĘŁŃÓŚŹŻ~abcd"
                                             U"efghijklmnopqrstuvwxyząćęłńóśźż~";
    static_assert(alphabet.size() == 128);
    return static_cast<std::uint8_t>(alphabet.find(character));
}

} // namespace oddcore::asmc
