#include "oddcore/tools/fuzz/reports.hpp"

#include "oddcore/support/markup.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

namespace oddcore::fuzz {
namespace {

struct Share {
    std::size_t reached = 0;
    std::size_t all = 0;

    void add(std::uint64_t hits) {
        reached += hits != 0 ? 1 : 0;
        ++all;
    }
    /// Rounded down, so that 100% means all.
    std::string text() const {
        const std::size_t per_mille = all == 0 ? 0 : 1000 * reached / all;
        return fmt::format("{} of {} ({}.{}%)", reached, all, per_mille / 10, per_mille % 10);
    }
};

struct CoverageKind {
    const char* name;
    const char* points;
    const Hits* hits;

    std::string total() const {
        Share share;
        for (const auto& [point, count] : *hits) {
            share.add(count);
        }
        return fmt::format("{} coverage: {} {}\n", name, share.text(), points);
    }
};

std::vector<CoverageKind> measured_kinds(const Results& results) {
    const Campaign& campaign = results.campaign;
    const bool is_whole = campaign.subset.empty() && campaign.faults && campaign.pins.empty();
    std::vector<CoverageKind> kinds{
        {"functional", is_whole ? "bins" : "bins within these limits", &results.functional},
        {"line", "blocks and branches", &results.lines},
        {"toggle", "bits", &results.toggles}};
    std::erase_if(kinds, [](const CoverageKind& kind) { return kind.hits->empty(); });
    return kinds;
}

/// The missed bits of one vector share a line.
std::string missed_points(const Hits& hits, bool are_bits) {
    std::map<std::string, std::vector<std::uint64_t>> missed;
    for (const auto& [name, count] : hits) {
        const std::size_t bracket = are_bits ? name.rfind('[') : std::string::npos;
        if (count == 0) {
            std::vector<std::uint64_t>& bits = missed[name.substr(0, bracket)];
            if (bracket != std::string::npos) {
                bits.push_back(parse_digits(name.substr(bracket + 1, name.size() - bracket - 2), 10)
                                   .value_or(0));
            }
        }
    }
    std::string text;
    for (auto& [name, bits] : missed) {
        std::ranges::sort(bits);
        text += fmt::format("  missed: {}{}\n", name,
                            bits.empty() ? "" : fmt::format("[{}]", fmt::join(bits, ",")));
    }
    return text;
}

struct Suite {
    std::string name; ///< As markup.
    std::string cases;
    std::size_t tests = 0;
    std::size_t failures = 0;
    std::size_t errors = 0;

    std::string counts() const {
        return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
    }

    void add(const Results& results, const ProgramId& program, std::uint64_t steps) {
        ++tests;
        cases += fmt::format(R"(<testcase classname="{}" name="{}" assertions="{}")", name,
                             markup_text(program.title()), steps);
        const auto failure = results.failures.find(program);
        if (failure == results.failures.end()) {
            cases +=
                steps != 0 ? "/>\n" : "><skipped message=\"nothing was checked\"/></testcase>\n";
            return;
        }
        ++failures;
        cases +=
            fmt::format("><failure type=\"mismatch\" message=\"{}\">{}</failure></testcase>\n",
                        markup_text(failure->second.cause), markup_text(failure->second.report));
    }
};

std::string junit_file(std::initializer_list<Suite> suites) {
    Suite all;
    for (const Suite& suite : suites) {
        if (suite.tests > 0) {
            all.cases += fmt::format("<testsuite name=\"{}\" {}>\n{}</testsuite>\n", suite.name,
                                     suite.counts(), suite.cases);
            all.tests += suite.tests;
            all.failures += suite.failures;
            all.errors += suite.errors;
        }
    }
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{}</testsuites>\n",
        all.counts(), all.cases);
}

/// A line for each way in which less than the whole machine was checked.
std::string limits_checked(const Campaign& campaign) {
    constexpr std::size_t most_names = 40;
    std::string text;
    if (const std::size_t size = campaign.subset.size(); size > 0) {
        text += fmt::format(
            "only a subset was checked, of {}: {}{}\n", counted(size, "operation"),
            fmt::join(std::span(campaign.subset).first(std::min(size, most_names)), " "),
            size > most_names ? " ..." : "");
    }
    text += campaign.faults ? "" : "no fault was checked\n";
    std::vector<std::string_view> keys;
    for (const auto& [key, value] : campaign.pins) {
        keys.push_back(key);
    }
    return keys.empty() ? text : text + fmt::format("pinned: {}\n", fmt::join(keys, " "));
}

} // namespace

bool checked_nothing(const Results& results) {
    return results.total_steps() + results.total_directed_steps() == 0 && results.failures.empty();
}

std::string summary(const Results& results) {
    const Campaign& campaign = results.campaign;
    if (checked_nothing(results)) {
        return campaign.machine + ": nothing was checked\n";
    }
    std::string text = fmt::format(
        "{}: model and {} agreed on {}{} of {} from seed {}, with {}\n", campaign.machine,
        campaign.engine == "rtl" ? "RTL" : campaign.engine,
        campaign.shows_results ? "the effects of " : "", counted(results.total_steps(), "step"),
        counted(results.steps.size(), "program"), campaign.seed,
        results.failures.empty() ? "no mismatch" : counted(results.failures.size(), "failure"));
    if (!results.directed_steps.empty()) {
        text += fmt::format("before those, they agreed on {}{} of {}\n",
                            campaign.shows_results ? "the effects of " : "",
                            counted(results.total_directed_steps(), "step"),
                            counted(results.directed_steps.size(), "directed program"));
    }
    text += limits_checked(campaign) + cli::unchecked_line(campaign.not_checked);
    for (const CoverageKind& kind : measured_kinds(results)) {
        text += kind.total();
    }
    return campaign.until_covered && results.is_covered() ? text + closure(results) + "\n" : text;
}

std::string closure(const Results& results) {
    const std::string programs = counted(results.steps.size(), "program");
    return results.is_covered() ? "coverage closed after " + programs
                                : fmt::format("coverage did not close: {} left after {}; "
                                              "--coverage FILE lists what was missed",
                                              counted(results.missed_bins(), "bin"), programs);
}

std::string coverage_report(const Results& results) {
    std::string text = summary(results);
    for (const CoverageKind& kind : measured_kinds(results)) {
        std::map<std::string, Share> groups;
        for (const auto& [name, hits] : *kind.hits) {
            groups[name.substr(0, name.find_first_of(" :"))].add(hits);
        }
        text += "\n" + kind.total();
        for (const auto& [group, share] : groups) {
            text += fmt::format("  {:<32}{}\n", group, share.text());
        }
        text += missed_points(*kind.hits, kind.hits == &results.toggles);
    }
    return text;
}

std::string junit(const Results& results) {
    const Campaign& campaign = results.campaign;
    const std::string stem =
        markup_text(fmt::format("oddcore.fuzz.{}.{}", campaign.machine, campaign.engine));
    Suite random{fmt::format("{}.seed{}", stem, campaign.seed)};
    Suite directed{stem + ".directed"};
    for (const auto& [number, steps] : results.steps) {
        random.add(results, {number}, steps);
    }
    for (const auto& [name, steps] : results.directed_steps) {
        directed.add(results, {0, name}, steps);
    }
    if (random.tests + directed.tests == 0) {
        random.tests = 1;
        random.cases = fmt::format("<testcase classname=\"{}\" name=\"campaign\"><skipped "
                                   "message=\"nothing was checked\"/></testcase>\n",
                                   random.name);
    }
    return junit_file({random, directed});
}

std::string junit_of_error(std::string_view machine, std::string_view error) {
    Suite suite{
        .name = markup_text(fmt::format("oddcore.fuzz.{}", machine)), .tests = 1, .errors = 1};
    suite.cases =
        fmt::format("<testcase classname=\"{}\" name=\"campaign\"><error "
                    "message=\"{}\">{}</error></testcase>\n",
                    suite.name, markup_text(error.substr(0, error.find('\n'))), markup_text(error));
    return junit_file({suite});
}

} // namespace oddcore::fuzz
