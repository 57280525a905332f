#include "oddcore/tools/fuzz/results.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::fuzz {
namespace {

constexpr int results_format = 1;

std::string describe(const Campaign& campaign) {
    return fmt::format("{} with --engine {}, --seed {}, --count {} and the RTL {}",
                       campaign.machine, campaign.engine, campaign.seed, campaign.count,
                       campaign.rtl);
}

void add_hits(Hits& sum, const Hits& more) {
    for (const auto& [name, hits] : more) {
        sum[name] += hits;
    }
}

} // namespace

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Campaign, machine, engine, rtl, seed, count)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Failure, cause, source, reproduce, report)

std::uint64_t Results::total_steps() const {
    std::uint64_t total = 0;
    for (const auto& [program, count] : steps) {
        total += count;
    }
    return total;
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
    failures.insert(other.failures.begin(), other.failures.end());
    add_hits(functional, other.functional);
    add_hits(lines, other.lines);
    add_hits(toggles, other.toggles);
}

std::string Results::json() const {
    nlohmann::json all = campaign;
    all["format"] = results_format;
    all["steps"] = total_steps();
    all["programs"] = steps;
    all["failures"] = nlohmann::json::array();
    for (const auto& [program, failure] : failures) {
        all["failures"].emplace_back(failure)["program"] = program;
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
        Results results{all.get<Campaign>(),       all.at("programs"),  {},
                        coverage.at("functional"), coverage.at("line"), coverage.at("toggle")};
        for (const nlohmann::json& failure : all.at("failures")) {
            results.failures.emplace(failure.at("program").get<std::uint64_t>(),
                                     failure.get<Failure>());
        }
        return results;
    } catch (const nlohmann::json::exception& error) {
        throw Error(fmt::format("this is not what 'oddcore fuzz --json' writes: {}", error.what()));
    }
}

} // namespace oddcore::fuzz
