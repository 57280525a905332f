#include "helpers/catch.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/random/trials.hpp"

#include <regex>

using namespace oddcore;

TEST_CASE("fuzz limits: programs that show their results store or print more often") {
    const auto [name, showing] =
        GENERATE(table<std::string, std::string>({{"km", "^STOR"},
                                                  {"letters", "^[VR]."},
                                                  {"odra", R"(\]=A\+0|:401)"},
                                                  {"attowpu", "OUT_D"}}));
    const Machine& machine = machine_named(name);
    const std::regex pattern(showing);
    const auto count = [&](bool shows_results) {
        const Limits limits{.config = machine.default_config(), .shows_results = shows_results};
        std::ptrdiff_t found = 0;
        for (std::uint64_t index = 1; index <= 20; ++index) {
            const Trial trial = make_trial(machine, 1, index, limits, {});
            CHECK_NOTHROW(Runnable::of(machine, trial));
            found += std::ranges::count_if(trial.lines, [&](const std::string& line) {
                return std::regex_search(line, pattern);
            });
        }
        return found;
    };
    CAPTURE(name);
    CHECK(2 * count(true) > 3 * count(false));
}
