#include "oddcore/tools/fuzz/results.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/message.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore::fuzz {
namespace {

constexpr int results_format = 1;

std::string describe(const Campaign& campaign) {
    std::string limits;
    if (!campaign.subset.empty()) {
        limits += fmt::format(", --only {}", fmt::join(campaign.subset, ","));
    }
    limits += campaign.faults ? "" : ", --no-faults";
    limits += campaign.until_covered ? ", --until-covered" : "";
    limits += campaign.shows_results ? ", programs that show their results" : "";
    for (const auto& [key, value] : campaign.pins) {
        limits += fmt::format(", --set {}={}", key, value);
    }
    return printable(fmt::format("{} with --engine {}, --seed {}, --count {}{} and the RTL {}",
                                 campaign.machine, campaign.engine, campaign.seed, campaign.count,
                                 limits, campaign.rtl));
}

template <class Steps>
std::uint64_t sum_of(const Steps& steps) {
    std::uint64_t total = 0;
    for (const auto& [program, count] : steps) {
        total += count;
    }
    return total;
}

/// Release 0.1 wrote none of the keys after `count`.
Campaign read_campaign(const nlohmann::json& all) {
    Campaign campaign{all.at("machine"), all.at("engine"), all.at("rtl"), all.at("seed"),
                      all.at("count")};
    campaign.subset = all.value("subset", campaign.subset);
    campaign.faults = all.value("faults", true);
    campaign.pins = all.value("pins", campaign.pins);
    campaign.shows_results = all.value("shows_results", false);
    campaign.until_covered = all.value("until_covered", false);
    campaign.not_checked = all.value("not_checked", campaign.not_checked);
    return campaign;
}

void add_hits(Hits& sum, const Hits& more) {
    for (const auto& [name, hits] : more) {
        sum[name] += hits;
    }
}

} // namespace

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Failure, cause, source, reproduce, report)

std::string ProgramId::title() const {
    return number != 0 ? fmt::format("program {}", number) : "directed program " + directed;
}

std::uint64_t Results::total_steps() const {
    return sum_of(steps);
}

std::uint64_t Results::total_directed_steps() const {
    return sum_of(directed_steps);
}

std::size_t Results::missed_bins() const {
    return std::ranges::count(functional, 0U, &Hits::value_type::second);
}

void Results::merge(const Results& other) {
    if (other.campaign != campaign) {
        throw Error(fmt::format("these are results for {}, and the others for {}",
                                describe(other.campaign), describe(campaign)));
    }
    for (const auto& [program, count] : other.steps) {
        if (!steps.emplace(program, count).second) {
            throw Error(fmt::format("program {} is in an earlier file too", program));
        }
    }
    directed_steps.insert(other.directed_steps.begin(), other.directed_steps.end());
    failures.insert(other.failures.begin(), other.failures.end());
    add_hits(functional, other.functional);
    add_hits(lines, other.lines);
    add_hits(toggles, other.toggles);
}

std::string Results::json() const {
    nlohmann::json all{{"machine", campaign.machine},
                       {"engine", campaign.engine},
                       {"rtl", campaign.rtl},
                       {"seed", campaign.seed},
                       {"count", campaign.count},
                       {"subset", campaign.subset},
                       {"faults", campaign.faults},
                       {"pins", campaign.pins},
                       {"shows_results", campaign.shows_results},
                       {"until_covered", campaign.until_covered}};
    all["format"] = results_format;
    all["not_checked"] = campaign.not_checked;
    all["steps"] = total_steps();
    all["programs"] = steps;
    all["directed"] = directed_steps;
    all["covered"] = is_covered();
    all["failures"] = nlohmann::json::array();
    for (const auto& [program, failure] : failures) {
        nlohmann::json& entry = all["failures"].emplace_back(failure);
        entry["program"] = program.number;
        if (program.number == 0) {
            entry["directed"] = program.directed;
        }
    }
    all["coverage"] = {{"functional", functional}, {"line", lines}, {"toggle", toggles}};
    return all.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

Results Results::parse(std::string_view text) {
    try {
        const auto all = nlohmann::json::parse(text);
        if (all.at("format") != results_format) {
            throw Error(fmt::format("these results have format {}, and this oddcore reads {}",
                                    all["format"].dump(), results_format));
        }
        const nlohmann::json& coverage = all.at("coverage");
        Results results{read_campaign(all),        all.at("programs"),  {},
                        coverage.at("functional"), coverage.at("line"), coverage.at("toggle")};
        results.directed_steps = all.value("directed", results.directed_steps);
        for (const nlohmann::json& failure : all.at("failures")) {
            results.failures.emplace(
                ProgramId{failure.at("program"), failure.value("directed", "")},
                failure.get<Failure>());
        }
        return results;
    } catch (const nlohmann::json::exception& error) {
        throw Error(fmt::format("this is not what 'oddcore fuzz --json' writes: {}", error.what()));
    }
}

} // namespace oddcore::fuzz
