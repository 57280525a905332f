#include "oddcore/isa/odra/teleprinter.hpp"

#include <vector>

#include <algorithm>
#include <array>
#include <map>

namespace oddcore::odra {
namespace {

using namespace std::string_view_literals;
using enum CharacterSet;

constexpr std::array<std::u32string_view, 4> alphabets{
    U"\0E\nA SIU\rDRJNFCKTZLWHYPQOBG\0MXV\0"sv,
    U"\0003\n- '87\r*4;,!:(5+)2Ł6019?&\0./=\0"sv,
    U"\0e\na siu\rdrjnfcktzlwhypqobg\0mxv\0"sv,
    U"\0ę\n_ #ŹŚ\rźĘń<ż^[Ńą]ĆłÓŻĄóć%\0>|ś\0"sv,
};

/// The shortest way found so far to some state. Ways share their beginnings.
struct Way {
    std::size_t length = 0;
    std::size_t last_step = SIZE_MAX;
};

/// Finds shortest sequences of codes, keeping the best way to each state after each character.
class Typist {
public:
    explicit Typist(const Teleprinter& start) : ways_{{start, {}}} {}

    void shift_freely() {
        for (bool improved = true; improved;) {
            improved = false;
            for (const auto& [printer, way] : Ways(ways_)) {
                for (const std::uint8_t code : {ita2::letter_shift, ita2::figure_shift}) {
                    improved = extend(ways_, printer, way, code) || improved;
                }
            }
        }
    }

    void print(const Key& key) {
        // Shifting ahead of a space gains nothing, and the manual's texts never do.
        if (key.set) {
            shift_freely();
        }
        Ways printed;
        for (const auto& [printer, way] : ways_) {
            if (!key.set || printer.set() == key.set) {
                extend(printed, printer, way, key.code);
            }
        }
        ways_ = std::move(printed);
    }

    Teleprinter nearest_state() const {
        return std::ranges::min_element(ways_, {},
                                        [](const auto& entry) { return entry.second.length; })
            ->first;
    }

    void append_way_to(const Teleprinter& printer, Bytes& codes) const {
        const Way& way = ways_.at(printer);
        codes.resize(codes.size() + way.length);
        auto place = codes.rbegin();
        for (std::size_t step = way.last_step; step != SIZE_MAX; step = steps_[step].previous) {
            *place++ = steps_[step].code;
        }
    }

private:
    using Ways = std::map<Teleprinter, Way>;
    struct Step {
        std::size_t previous;
        std::uint8_t code;
    };

    bool extend(Ways& ways, Teleprinter printer, const Way& way, std::uint8_t code) {
        printer.receive(code);
        const auto known = ways.find(printer);
        if (known != ways.end() && known->second.length <= way.length + 1) {
            return false;
        }
        steps_.push_back({way.last_step, code});
        ways[printer] = {way.length + 1, steps_.size() - 1};
        return true;
    }

    Ways ways_;
    std::vector<Step> steps_;
};

} // namespace

std::optional<Key> key_of(char32_t character) {
    for (std::size_t set = 0; set < alphabets.size() && character != 0; ++set) {
        if (const std::size_t code = alphabets[set].find(character); code != std::string::npos) {
            const bool everywhere = alphabets[0][code] == alphabets[1][code];
            return Key{static_cast<std::uint8_t>(code),
                       everywhere ? std::nullopt : std::optional(static_cast<CharacterSet>(set))};
        }
    }
    return std::nullopt;
}

char32_t character_of(CharacterSet set, std::uint8_t code) {
    return alphabets.at(static_cast<std::size_t>(set)).at(code);
}

Teleprinter Teleprinter::on_figures(bool small_mode) {
    Teleprinter printer;
    printer.set_ = figures;
    printer.small_mode_ = small_mode;
    return printer;
}

void Teleprinter::shift_letters() {
    letter_shifts_ = std::min<std::uint8_t>(letter_shifts_ + 1, 3);
    if (letter_shifts_ == 3 || (small_mode_ && set_ == capitals)) {
        set_ = capitals;
        small_mode_ = false;
    } else {
        small_mode_ = small_mode_ || set_ == capitals;
        set_ = small_mode_ && set_ != small ? small : capitals;
    }
}

char32_t Teleprinter::receive(std::uint8_t code) {
    if (code == ita2::null) {
        return 0;
    }
    if (code == ita2::letter_shift) {
        shift_letters();
        return 0;
    }
    letter_shifts_ = 0;
    if (code == ita2::figure_shift) {
        set_ = small_mode_ && (set_ == figures || set_ == extra) ? extra : figures;
        return 0;
    }
    const char32_t character = character_of(set_, code);
    // In small mode, the capitals and the extra set last for one character of their own.
    if (small_mode_ && alphabets[0][code] != alphabets[1][code]) {
        set_ = set_ == capitals ? small : set_ == extra ? figures : set_;
    }
    return character;
}

void type(Teleprinter& printer, std::u32string_view text, Bytes& codes,
          const std::optional<Teleprinter>& end) {
    Typist typist(printer);
    for (const char32_t character : text) {
        typist.print(key_of(character).value());
    }
    if (end) {
        typist.shift_freely();
    }
    printer = end.value_or(typist.nearest_state());
    typist.append_way_to(printer, codes);
}

bool needs_small_mode(std::u32string_view text) {
    return std::ranges::any_of(
        text, [](char32_t character) { return key_of(character).value().set >= small; });
}

Bytes constant_codes(std::u32string_view text) {
    const Teleprinter at_apostrophe = Teleprinter::on_figures(needs_small_mode(text));
    Teleprinter printer = at_apostrophe;
    Bytes codes;
    type(printer, text, codes, at_apostrophe);
    return codes;
}

} // namespace oddcore::odra
