#include "../helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

TEST_CASE("attowpu: Icarus and Yosys accept the whole RTL, and with units left out") {
    const std::string files = fmt::format("{0}/attowpu/*.v {0}/common/sync_ram.v",
                                          shell_word(project_file("rtl").native()));
    const int units = GENERATE(0xFFFF, 0x0027);
    const Finished run = Sandbox().run(fmt::format(
        "iverilog -g2005 -Wall -s attowpu_core -Pattowpu_core.UNITS={1} -o core.vvp {0} &&"
        "yosys -q -p 'hierarchy -check -top attowpu_core -chparam UNITS {1}; proc; flatten; check "
        "-assert; "
        "select -assert-none t:$dlatch t:$div t:$mod' {0}",
        files, units));
    CHECK(run.err == "");
    CHECK(run.status == 0);
}
