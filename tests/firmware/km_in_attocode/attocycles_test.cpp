#include "guest.hpp"
#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/kmx.hpp"

#include <fmt/format.h>

#include <map>
#include <regex>
#include <set>

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// A run of the loop that docs/km-in-attocode.md describes.
std::uint64_t loop_attocycles(const std::string& instruction, int passes) {
    const Image image =
        km_image(fmt::format(".DATA|d DB 8 DUP(0), \"abc\", 100 DUP(0)|.CODE|"
                             "@again: MOV A, 7|MOV B, 8|MOV C, @next|MOV SP, 0|PUSH C|CMP A, B|{}|"
                             "@next: LOAD A, 100|INC A|STOR A, 100|CMP A, {}|JL @again",
                             instruction, passes));
    const Guest guest = run_guest(km::write_kmx(image), {console_with("12\n12\n12\n")});
    REQUIRE(guest.status() == "halt");
    return guest.attocycles;
}

} // namespace

TEST_CASE("km in attocode: every instruction takes the documented attocycles") {
    const std::string page = documentation();
    const std::regex entry(R"(`([A-Z][^`]*)` \| (\d+) \| (\d+) \|)");
    const std::map<int, std::uint64_t> empty{
        {1, loop_attocycles("", 1)}, {2, loop_attocycles("", 2)}, {3, loop_attocycles("", 3)}};
    std::set<std::uint8_t> opcodes{km::halt_opcode};
    for (std::sregex_iterator match(page.begin(), page.end(), entry), end; match != end; ++match) {
        const std::string instruction = match->str(1);
        CAPTURE(instruction);
        const auto extra = [&](int passes) {
            return loop_attocycles(instruction, passes) - empty.at(passes);
        };
        CHECK(extra(3) - extra(2) == std::stoul(match->str(2)));
        CHECK(extra(1) == std::stoul(match->str(3)));
        opcodes.insert(km::contents_of(km_image(instruction + "|@next:"), km::Space::code).at(0));
    }
    CHECK(opcodes.size() == km::forms().size());
}
