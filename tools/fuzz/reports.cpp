#include "oddcore/tools/fuzz/reports.hpp"

#include "oddcore/support/markup.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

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
    std::vector<CoverageKind> kinds{{"functional", "bins", &results.functional},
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

std::string junit_suite(std::string_view name, std::string_view counts, std::string_view cases) {
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
                       "<testsuite name=\"{1}\" {0}>\n{2}</testsuite>\n</testsuites>\n",
                       counts, name, cases);
}

} // namespace

bool checked_nothing(const Results& results) {
    return results.total_steps() == 0 && results.failures.empty();
}

std::string summary(const Results& results) {
    const Campaign& campaign = results.campaign;
    if (checked_nothing(results)) {
        return campaign.machine + ": nothing was checked\n";
    }
    std::string text = fmt::format(
        "{}: model and {} agreed on {} of {} from seed {}, with {}\n", campaign.machine,
        campaign.engine == "rtl" ? "RTL" : campaign.engine, counted(results.total_steps(), "step"),
        counted(results.steps.size(), "program"), campaign.seed,
        results.failures.empty() ? "no mismatch" : counted(results.failures.size(), "failure"));
    for (const CoverageKind& kind : measured_kinds(results)) {
        text += kind.total();
    }
    return text;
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
    const std::string suite = markup_text(
        fmt::format("oddcore.fuzz.{}.{}.seed{}", campaign.machine, campaign.engine, campaign.seed));
    std::string xml;
    for (const auto& [program, steps] : results.steps) {
        xml += fmt::format(R"(<testcase classname="{}" name="program {}" assertions="{}")", suite,
                           program, steps);
        const auto failure = results.failures.find(program);
        xml += failure == results.failures.end()
                   ? "/>\n"
                   : fmt::format(
                         "><failure type=\"mismatch\" message=\"{}\">{}</failure></testcase>\n",
                         markup_text(failure->second.cause), markup_text(failure->second.report));
    }
    if (results.steps.empty()) {
        return junit_suite(suite, R"(tests="1" failures="0" errors="0")",
                           fmt::format("<testcase classname=\"{}\" name=\"campaign\"><skipped "
                                       "message=\"nothing was checked\"/></testcase>\n",
                                       suite));
    }
    return junit_suite(suite,
                       fmt::format(R"(tests="{}" failures="{}" errors="0")", results.steps.size(),
                                   results.failures.size()),
                       xml);
}

std::string junit_of_error(std::string_view machine, std::string_view error) {
    const std::string suite = markup_text(fmt::format("oddcore.fuzz.{}", machine));
    return junit_suite(suite, R"(tests="1" failures="0" errors="1")",
                       fmt::format("<testcase classname=\"{}\" name=\"campaign\"><error "
                                   "message=\"{}\">{}</error></testcase>\n",
                                   suite, markup_text(error.substr(0, error.find('\n'))),
                                   markup_text(error)));
}

} // namespace oddcore::fuzz
