#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/words.hpp"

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

TEST_CASE("drum study: Ctrl-C ends a search whose runs are each too short to notice it") {
    const Sandbox box;
    const Finished run = box.run(
        "timeout --preserve-status -s INT 0.1 oddcore drum optimize --set variant=1003 -o e.pt5 " +
        shell_word(project_file("firmware/odra/e.asm").native()));
    CHECK(run.status == 130);
    CHECK(box.files().empty());
}
