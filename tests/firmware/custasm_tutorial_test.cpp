#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/support/read_file.hpp"

#include <sstream>

namespace oddcore::test::casm {
namespace {

/// The page's code blocks in one language, with a blank line between them.
std::string tutorial_blocks(const std::string& language) {
    std::istringstream page(read_file(project_file("docs/custasm-tutorial.md")));
    std::string text;
    bool is_inside = false;
    for (std::string line; std::getline(page, line);) {
        if (line.starts_with("```")) {
            is_inside = line == "```" + language;
            text += is_inside && !text.empty() ? "\n" : "";
        } else if (is_inside) {
            text += line + "\n";
        }
    }
    return text;
}

} // namespace

TEST_CASE("custASM tutorial shows its files as they are") {
    const std::filesystem::path folder = project_file("firmware/attowpu/tutorial");
    CHECK(tutorial_blocks("att") == read_file(folder / "cpu.att"));
    CHECK(tutorial_blocks("casm") ==
          read_file(folder / "cpu.casm") + "\n" + read_file(folder / "train.casm"));
}

TEST_CASE("custASM tutorial draws its picture on the model and in lockstep") {
    const Sandbox box;
    for (const std::string folder : {"firmware/attowpu/lib", "firmware/attowpu/tutorial"}) {
        std::filesystem::create_directories(box.path(folder));
        std::filesystem::copy(project_file(folder), box.path(folder));
    }
    const Finished run = box.run("set -e\n" + tutorial_blocks("sh"));
    INFO(run.err);
    CHECK(run.status == 0);
    const std::string picture = tutorial_blocks("text");
    REQUIRE_THAT(picture, Catch::Contains("atto_WPU"));
    CHECK(run.out == picture + picture);
    CHECK_THAT(run.err, !Catch::Contains("warning"));
}

} // namespace oddcore::test::casm
