#include "oddcore/tools/mutate/report.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore::mutate {
namespace {

struct FateName {
    const char* key;
    const char* words;
};

constexpr std::array<FateName, 5> fate_names{{{"firmware", "caught by the firmware"},
                                              {"fuzzer", "caught by the fuzzer"},
                                              {"proved", "proved equivalent"},
                                              {"argued", "argued equivalent (model-labelled)"},
                                              {"surviving", "surviving"}}};

const FateName& name_of_fate(Fate fate) {
    return fate_names.at(static_cast<std::size_t>(fate));
}

std::size_t count_of(const std::vector<Outcome>& outcomes, Fate fate) {
    return std::ranges::count(outcomes, fate, &Outcome::fate);
}

std::string words_for(const mutation::MutantSet& mutants, const mutation::Mutant& mutant) {
    return mutation::change_in_words(mutants.core(), *mutant.cell, mutant.change);
}

std::string entry_for(const mutation::MutantSet& mutants, const Outcome& outcome) {
    const mutation::Mutant& mutant = *outcome.mutant;
    return fmt::format("{}:{}: mutant {}, {}\n    {}\n    {}{}{}\n", printable(mutant.place.file),
                       mutant.place.line, mutant.number, mutant.identity,
                       printable(words_for(mutants, mutant)), name_of_fate(outcome.fate).words,
                       outcome.evidence.empty() ? "" : ": ", printable(outcome.evidence));
}

} // namespace

double Report::score(bool trusting_arguments) const {
    const std::size_t caught = std::ranges::count_if(outcomes, &Outcome::is_caught);
    const std::size_t missed = count_of(outcomes, Fate::surviving) +
                               (trusting_arguments ? 0 : count_of(outcomes, Fate::argued));
    return missed == 0 ? 100
                       : 100 * static_cast<double>(caught) / static_cast<double>(caught + missed);
}

std::string Report::text(bool lists_all) const {
    std::string all;
    for (const Outcome& outcome : outcomes) {
        if (lists_all || outcome.fate == Fate::surviving) {
            all += entry_for(mutants, outcome);
        }
    }
    all += fmt::format("{}{} of {}, seed {}{}\n", all.empty() ? "" : "\n",
                       counted(outcomes.size(), "mutant"), machine, seed,
                       interrupted ? ", interrupted" : "");
    for (std::size_t fate = 0; fate < fate_names.size(); ++fate) {
        all += fmt::format("{:6} {}\n", count_of(outcomes, static_cast<Fate>(fate)),
                           fate_names.at(fate).words);
    }
    if (outcomes.empty()) {
        return all;
    }
    return all + fmt::format("score: {:.1f}%, or {:.1f}% if the argued ones count as surviving\n",
                             score(true), score(false));
}

std::string Report::json() const {
    nlohmann::ordered_json all{{"machine", machine},
                               {"seed", seed},
                               {"interrupted", interrupted},
                               {"score", score(true)},
                               {"score_without_arguments", score(false)}};
    for (std::size_t fate = 0; fate < fate_names.size(); ++fate) {
        all["counts"][fate_names.at(fate).key] = count_of(outcomes, static_cast<Fate>(fate));
    }
    all["warnings"] = all["mutants"] = nlohmann::ordered_json::array();
    for (const Message& warning : warnings) {
        all["warnings"].push_back(warning.text);
    }
    for (const Outcome& outcome : outcomes) {
        const mutation::Mutant& mutant = *outcome.mutant;
        all["mutants"].push_back({{"number", mutant.number},
                                  {"identity", mutant.identity},
                                  {"file", mutant.place.file},
                                  {"line", mutant.place.line},
                                  {"change", words_for(mutants, mutant)},
                                  {"fate", name_of_fate(outcome.fate).key},
                                  {"evidence", outcome.evidence}});
    }
    return all.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

std::string show(const mutation::MutantSet& mutants, const mutation::Mutant& mutant) {
    const mutation::Place& place = mutant.place;
    constexpr int depth = 3;
    return fmt::format(
        "{}    change: {}\n    cell:   {}\n    yosys:  {}\n\n",
        render(mutants.design().at(Severity::note, place.file, place.line, place.column,
                                   fmt::format("mutant {}, {}", mutant.number, mutant.identity)),
               Colour::off),
        printable(words_for(mutants, mutant)),
        printable(mutation::expression_of(mutants.core(), *mutant.cell, depth)),
        printable(mutant.command(mutants.design().top)));
}

} // namespace oddcore::mutate
