#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/random/letters/randomizer.hpp"
#include "oddcore/random/letters/subset.hpp"

#include <fmt/format.h>

#include <sstream>

namespace oddcore::letters {
namespace {

/// In its text, {0} and {1} are the letters of one corner, {2} is a spare cell, and `!` shows A.
struct Pattern {
    char opcode;
    std::string_view text;
    std::string_view corners;
};

/// Z is the least in a sum and the greatest in a comparison. M and N add up to just over 26.
constexpr std::string_view sum_corners = "ZZ ZY AY YA YY MM MN OA PP";
constexpr std::string_view comparison_corners = "AA ZZ AB BA YZ ZY AZ ZA OP";
constexpr std::string_view value_corners = "ZY AZ OP PO YA";

constexpr auto patterns = std::to_array<Pattern>({
    {'A', "KA{0} KB{1} AAB ! AAA !", sum_corners},
    {'B', "KA{0} B@on ! on: !", "AA"},
    {'F', "KA{0} F !", "AA"},
    {'H', "KA{0} HA{1} M@less ! less: T@same ! same:", comparison_corners},
    {'J', "KA{0} JA ! JA !", "ZZ OZ XZ YZ"},
    {'K', "KA{0} ! KA{1} !", value_corners},
    {'M', "KA{0} KB{1} SAB M@on ! on: !", "AA AB BA"},
    {'N', "KA{0} KB{2} NBA", value_corners},
    {'O', "KB{0} OAB !", value_corners},
    {'P', "PA{0} ! PA{1} !", value_corners},
    {'R', "KA{0} R{2}A", value_corners},
    {'S', "KA{0} KB{1} SAB M@less ! less: T@same ! same:", comparison_corners},
    {'T', "KA{0} KB{1} SAB T@on ! on: !", "AA AB BA"},
    {'V', "KA{0} VA KD{1} VD", value_corners},
    {'Z', "Z", "AA"},
});

/// It leaves out the instructions that the subset lacks.
Trial trial_of(const Pattern& pattern, std::string_view corner, const Limits& limits) {
    const char spare = name_of(plus(start_of(limits.config), letter_count - 1));
    std::istringstream words(fmt::format(fmt::runtime(pattern.text), corner[0], corner[1], spare));
    Trial trial;
    for (std::string word; words >> word;) {
        if (word == "!") {
            word = allows(limits, 'V') ? "VA" : std::string{'R', spare, 'A'};
        } else if (word == "SAB" && pattern.opcode != 'S' && !allows(limits, 'S')) {
            word = {'H', 'A', corner[1]};
        }
        if (word.ends_with(':') || allows(limits, word.front())) {
            trial.lines.push_back(word);
        }
    }
    add_ending(trial, limits);
    trial.max_steps = trial.lines.size() + steps_ahead;
    return trial;
}

} // namespace

std::vector<DirectedTrial> make_directed_trials(const Limits& limits) {
    std::vector<DirectedTrial> all;
    for (const Pattern& pattern : patterns) {
        for (std::size_t at = 0; at < pattern.corners.size() && allows(limits, pattern.opcode);
             at += 3) {
            const std::string_view corner = pattern.corners.substr(at, 2);
            all.push_back(
                {fmt::format("{}-{}", pattern.opcode, corner), trial_of(pattern, corner, limits)});
        }
    }
    // Z and E lie on either side of the registers.
    for (const std::string_view form : {"K?A", "P?A", "H?A", "J?", "V?", "RY?", "O?A", "OA?", "N?A",
                                        "NA?", "A?A", "AA?", "S?A", "SA?"}) {
        for (const char code : {'Z', 'E'}) {
            if (limits.faults && allows(limits, form.front())) {
                std::string word(form);
                word[word.find('?')] = code;
                Trial trial = trial_of({form.front(), "KAA ! " + word + " !"}, "AA", limits);
                all.push_back({"fault-" + word, std::move(trial)});
            }
        }
    }
    return all;
}

} // namespace oddcore::letters
