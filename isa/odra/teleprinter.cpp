#include "oddcore/isa/odra/teleprinter.hpp"

#include "oddcore/isa/archive.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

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

/// Every state that a teleprinter can be in, by number, and where each code leads from it.
class States {
public:
    static constexpr std::size_t most = 32;

    static const States& all() {
        static const States states;
        return states;
    }

    std::size_t size() const { return printers_.size(); }
    const Teleprinter& operator[](std::size_t state) const { return printers_[state]; }
    std::size_t after(std::size_t state, std::uint8_t code) const { return next_[state][code]; }
    std::size_t number_of(const Teleprinter& printer) const {
        return static_cast<std::size_t>(std::ranges::find(printers_, printer) - printers_.begin());
    }

private:
    static constexpr std::uint8_t codes = 32;

    static Teleprinter receiving(Teleprinter printer, std::uint8_t code) {
        printer.receive(code);
        return printer;
    }

    States() : printers_(1) {
        for (std::size_t state = 0; state < size(); ++state) {
            for (std::uint8_t code = 0; code < codes; ++code) {
                if (const Teleprinter next = receiving(printers_[state], code);
                    number_of(next) == size()) {
                    printers_.push_back(next);
                }
            }
        }
        std::ranges::sort(printers_); // their order decides between ways of equal length
        for (std::size_t state = 0; state < size(); ++state) {
            for (std::uint8_t code = 0; code < codes; ++code) {
                next_.at(state)[code] =
                    static_cast<std::uint8_t>(number_of(receiving(printers_[state], code)));
            }
        }
    }

    std::vector<Teleprinter> printers_;
    std::array<std::array<std::uint8_t, codes>, most> next_{};
};

/// Finds shortest sequences of codes, keeping the best way to each state after each character.
class Typist {
public:
    explicit Typist(const Teleprinter& start) {
        const std::size_t state = states_.number_of(start);
        ways_[state] = {0, none};
        reached_ = 1U << state;
    }

    void shift_freely() {
        for (StateSet improved = reached_; improved != 0;) {
            extend_each(std::exchange(improved, 0), [&](std::size_t state, const Way& way) {
                improved |= extend(state, way, ita2::letter_shift);
                improved |= extend(state, way, ita2::figure_shift);
            });
        }
    }

    void print(const Key& key) {
        // Shifting ahead of a space gains nothing, and the manual's texts never do.
        if (key.set) {
            shift_freely();
        }
        extend_each(std::exchange(reached_, 0), [&](std::size_t state, const Way& way) {
            if (!key.set || states_[state].set() == key.set) {
                extend(state, way, key.code);
            }
        });
    }

    Teleprinter nearest_state() const {
        auto nearest = static_cast<std::size_t>(std::countr_zero(reached_));
        for (std::size_t state = nearest; state < states_.size(); ++state) {
            if (is_reached(state) && ways_[state].length < ways_[nearest].length) {
                nearest = state;
            }
        }
        return states_[nearest];
    }

    void append_way_to(const Teleprinter& printer, Bytes& codes) const {
        const Way& way = ways_[states_.number_of(printer)];
        codes.resize(codes.size() + way.length);
        auto place = codes.rbegin();
        for (std::uint32_t step = way.last_step; step != none; step = steps_[step].previous) {
            *place++ = steps_[step].code;
        }
    }

private:
    using StateSet = std::uint32_t; ///< A bit for each.
    static constexpr std::uint32_t none = UINT32_MAX;

    /// The shortest way found so far to some state. Ways share their beginnings.
    struct Way {
        std::uint32_t length;
        std::uint32_t last_step;
    };
    struct Step {
        std::uint32_t previous;
        std::uint8_t code;
    };

    bool is_reached(std::size_t state) const { return (reached_ >> state & 1U) != 0; }

    /// Each way is given as it was before any was extended.
    template <class Extension>
    void extend_each(StateSet from, Extension extension) {
        const std::array<Way, States::most> before = ways_;
        for (; from != 0; from &= from - 1) {
            const auto state = static_cast<std::size_t>(std::countr_zero(from));
            extension(state, before[state]);
        }
    }

    /// Returns the state to which this gave a shorter way, if it did.
    StateSet extend(std::size_t from, const Way& way, std::uint8_t code) {
        const std::size_t state = states_.after(from, code);
        if (is_reached(state) && ways_[state].length <= way.length + 1) {
            return 0;
        }
        ways_[state] = {way.length + 1, static_cast<std::uint32_t>(steps_.size())};
        steps_.push_back({way.last_step, code});
        reached_ |= 1U << state;
        return 1U << state;
    }

    const States& states_ = States::all();
    std::array<Way, States::most> ways_{};
    StateSet reached_ = 0;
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

void Teleprinter::archive(Archive archive) {
    archive.number("set", set_, alphabets.size() - 1);
    archive.number("small_mode", small_mode_);
    archive.number("letter_shifts", letter_shifts_);
    // type() has a way only from the states that codes can lead to.
    archive.require("set", States::all().number_of(*this) < States::all().size());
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
