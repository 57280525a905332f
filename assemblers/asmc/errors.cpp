#include "oddcore/assemblers/asmc/errors.hpp"

#include <fmt/format.h>

#include <array>

namespace oddcore::asmc {

std::string_view title_of(Byk byk) {
    constexpr std::array<std::string_view, 050> titles{
        "",
        "CO ZA NAZWA",
        "CO ZA LICZBA",
        "CO ZA TEKST",
        "CO ZA /ZNAK",
        "LICZBA AREALNA",
        "NIEETYKIETA",
        "ZNOWU TA NAZWA",
        "ZRAZU ZAKAZANE",
        "JENO PROSTA L",
        "JENO NIE ADRES",
        "JENO NIE INDEX",
        "CUDA WE WZORZE",
        "NIE TAKIE TYPY",
        "NIE PRZEZ ZERO",
        "NIEOBLICZALNE",
        "PROBLEMATYCZNE",
        "ZAMKNIJ NAWIAS",
        "NIEODGADNIONE",
        "CO ZA OPER TPG",
        "TOTO NIE REJ B",
        "BRAK INKR DEKR",
        "JENO NIE TEN B",
        "MISZMASZ REJ B",
        "LEWY NIE PRAWY",
        "ZBYT WIELE ARG",
        "DOSKOCZ JAWNIE",
        "NIEZGODNY FELC",
        "WSZAK BRAK NAF",
        "DAJ KOF ZA TRK",
        "DAJ KOF ZBORNY",
        "TU NIE MIEJSCE",
        "PRZEPASTNE AIF",
        "GDZIE WE WSTAW",
        "JENO ODRA UMCS",
        "NIEZGODNA SUMA",
        "JENO BEZ NAZWY",
        "ZA WIELE NAZW",
        "BRAK DEF NAZW",
        "AUTORESTRYKCJA",
    };
    return titles.at(static_cast<std::size_t>(byk));
}

Diagnostic error(Byk byk, Span span, std::string_view explanation) {
    const int code = static_cast<int>(byk);
    return {Severity::error, span,
            code == 0 ? std::string(explanation)
                      : fmt::format("BYK{:02o} {}: {}", code, title_of(byk), explanation),
            code};
}

void fail(Byk byk, Span span, std::string_view explanation) {
    Diagnostic diagnostic = error(byk, span, explanation);
    StatementError failure(span, {});
    failure.diagnostic = std::move(diagnostic);
    throw std::move(failure);
}

} // namespace oddcore::asmc
