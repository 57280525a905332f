#include "oddcore/tools/rtl/port_guesser.hpp"

#include <algorithm>

namespace oddcore::rtl {

Words words_of_name(std::string_view name) {
    Words words(1);
    for (std::size_t i = 0; i < name.size(); ++i) {
        const auto letter = static_cast<unsigned char>(name[i]);
        if (letter == '_' ||
            (i > 0 && std::isupper(letter) != 0 && std::islower(name[i - 1]) != 0)) {
            words.emplace_back();
        }
        if (letter != '_') {
            words.back() += static_cast<char>(std::tolower(letter));
        }
    }
    std::erase(words, "");
    if (words.size() > 1 && has_any({words.back()}, {"i", "o"})) {
        words.pop_back();
    } else if (words.size() > 2 && has_any({words.front()}, {"i", "o"})) {
        words.erase(words.begin());
    }
    // IADDR and DOUT are of the instruction bus and of the data bus.
    if (words.size() == 1 && words[0].find_first_of("id") == 0 &&
        has_any({words[0].substr(1)}, {"addr", "adr", "data", "word", "in", "out", "we"})) {
        return {words[0].substr(0, 1), words[0].substr(1)};
    }
    return words;
}

bool has_any(const Words& words, const Words& wanted) {
    return std::ranges::find_first_of(words, wanted) != words.end();
}

PortGuesser::PortGuesser(const std::vector<TopPort>& ports) {
    for (const TopPort& port : ports) {
        free_.push_back(&port);
    }
}

const TopPort* PortGuesser::take(const Wish& wish) {
    for (const std::string& word : wish.words) {
        for (const TopPort* port : free_) {
            Words words = words_of_name(port->name);
            if (wish.prefix) {
                const bool has_prefix =
                    words.size() > wish.prefix->size() &&
                    std::equal(wish.prefix->begin(), wish.prefix->end(), words.begin());
                words = has_prefix ? Words{words[wish.prefix->size()]} : Words();
            }
            if ((port->direction == "input") == wish.is_input && has_any(words, {word}) &&
                (wish.width == Width::any || (port->bits == 1) == (wish.width == Width::one)) &&
                (wish.family.empty() || has_any(words, wish.family))) {
                std::erase(free_, port);
                return port;
            }
        }
    }
    return nullptr;
}

const TopPort* PortGuesser::take_named(std::string_view name, bool is_input) {
    for (const TopPort* port : free_) {
        if ((port->direction == "input") == is_input &&
            words_of_name(port->name) == words_of_name(name)) {
            std::erase(free_, port);
            return port;
        }
    }
    return nullptr;
}

std::string signal_of(const TopPort* port) {
    if (port == nullptr) {
        return "";
    }
    const bool is_low = has_any(words_of_name(port->name),
                                {"n", "ni", "no", "rstn", "resetn", "aresetn", "nrst", "nreset"});
    return (is_low && port->bits == 1 ? "~" : "") + port->name;
}

} // namespace oddcore::rtl
