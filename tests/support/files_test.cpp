#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/read_file.hpp"

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;
using Files = std::set<std::string>;
namespace fs = std::filesystem;

TEST_CASE("files: outputs appear together at the commit, and not at all without it") {
    const Sandbox box;
    box.write("old", "before");
    const bool commit = GENERATE(false, true);
    {
        OutputFiles outputs;
        outputs.open(box.path("old")).write(std::string(100000, 'x'));
        outputs.open(box.path("new")).write("y");
        CHECK(box.read("old") == "before");
        if (commit) {
            outputs.commit();
        }
    }
    CHECK(box.files() == (commit ? Files{"old", "new"} : Files{"old"}));
    CHECK(box.read("old").size() == (commit ? 100000 : 6));
}

TEST_CASE("files: one output that cannot be written holds back the others") {
    const Sandbox box;
    OutputFiles outputs;
    outputs.open(box.path("first")).write("a");
    outputs.open("/dev/full").write("b");
    CHECK_THROWS_WITH(outputs.commit(), "cannot write /dev/full: No space left on device");
    CHECK_FALSE(fs::exists(box.path("first")));
}

TEST_CASE("files: no name for an input can be opened as an output") {
    const Sandbox box;
    box.write("in", "precious");
    fs::create_symlink("in", box.path("soft"));
    fs::create_hard_link(box.path("in"), box.path("hard"));
    OutputFiles outputs({box.path("in")});
    for (const char* name : {"in", "./in", "soft", "hard"}) {
        CHECK_THROWS_WITH(outputs.open(box.path(name)), Contains("would overwrite the input"));
    }
    outputs.open(box.path("out"));
    CHECK_THROWS_WITH(outputs.open(box.path("./out")), Contains("two different outputs"));
    CHECK_THROWS_WITH(outputs.open(box.path()), Contains("Is a directory"));
}

TEST_CASE("files: replacing a file keeps its mode, and a link stays a link") {
    const Sandbox box;
    box.write("real", "old");
    fs::permissions(box.path("real"), fs::perms::owner_all);
    fs::create_symlink("real", box.path("link"));
    OutputFiles outputs;
    outputs.open(box.path("link")).write("new");
    outputs.commit();
    CHECK(fs::is_symlink(box.path("link")));
    CHECK(box.read("real") == "new");
    CHECK(fs::status(box.path("real")).permissions() == fs::perms::owner_all);
}

TEST_CASE("files: reading stops at the limit, even if the file has no end") {
    CHECK_THROWS_WITH(read_file("/dev/zero", 100000), Contains("larger than the limit of 100000"));
    CHECK_THROWS_WITH(read_file("/"), Contains("Is a directory"));
}
