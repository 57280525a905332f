#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

TEST_CASE("rtl: Icarus and Yosys accept each core, with no latch or divider") {
    const auto [machine, parameter, value] = GENERATE(table<std::string, std::string, int>(
        {{"attowpu", "UNITS", 0xFFFF}, {"attowpu", "UNITS", 0x0027}, {"odra", "", 0}}));
    const auto if_set = [&, parameter = parameter](const std::string& text) {
        return parameter.empty() ? "" : text;
    };
    const Finished run = Sandbox().run(fmt::format(
        "files=({0}/{1}/*.v {0}/common/*.v); iverilog -g2005 -Wall -s {1}_core {2} -o core.vvp "
        "\"${{files[@]}}\" && yosys -q -p 'hierarchy -check -top {1}_core {3}; proc; flatten; "
        "check -assert; select -assert-none t:$dlatch t:$div t:$mod' \"${{files[@]}}\"",
        shell_word(project_file("rtl").native()), machine,
        if_set(fmt::format("-P{}_core.{}={}", machine, parameter, value)),
        if_set(fmt::format("-chparam {} {}", parameter, value))));
    INFO(machine << ": " << run.err);
    CHECK(run.err.empty());
    CHECK(run.status == 0);
}
