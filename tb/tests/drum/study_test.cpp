#include "../helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

#include <catch2/catch.hpp>

using namespace oddcore;
using namespace oddcore::test;

TEST_CASE("drum study: one command remakes the tables and the picture that the page shows") {
    const Finished run = Sandbox().run(
        "ln -s " + shell_word(project_file("").native()) +
        " project; sed '/^<!-- [a-z]* -->/,/^<!-- end -->/{/^|/d}' project/docs/drum-studies.md "
        "> drum-studies.md; ODDCORE=oddcore project/scripts/drum-study . &&"
        "diff drum-studies.md project/docs/drum-studies.md &&"
        "cmp pictures/interleaves.svg project/docs/pictures/interleaves.svg");
    INFO(run.out << run.err);
    CHECK(run.status == 0);
}
