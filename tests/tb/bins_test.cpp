#include "helpers/catch.hpp"
#include "oddcore/random/bins.hpp"

namespace oddcore::test {

using BinNames = std::vector<std::string>;
using BinHits = std::vector<std::uint64_t>;

TEST_CASE("bins: a cross has a bin for each possible point, found by position or by name") {
    Bins bins;
    const BinCross cross(bins, "jump {}, {}", {{"JE", "JMP"}, {"taken", "not taken"}},
                         [](const BinCross::Point& at) { return at[0] == 0 || at[1] == 0; });
    cross.hit(1, 0);
    bins.hit_named("jump JE,", "not taken");
    bins.hit_named_if(false, "jump JE,", "taken");
    CHECK(bins.names == BinNames{"jump JE, taken", "jump JE, not taken", "jump JMP, taken"});
    CHECK(bins.hits == BinHits{0, 1, 1});
}

TEST_CASE("bins: a case that nobody declared gets a bin in the group undeclared") {
    Bins bins;
    const BinCross cross(bins, "shift by {}", {numbers_from(1, 2)},
                         [](const BinCross::Point& at) { return at[0] == 0; });
    cross.hit(1);
    bins.hit_named("shift by", 2U);
    cross.hit(7);
    bins.hit_named("rotate");
    CHECK(bins.names == BinNames{"shift by 1", "undeclared shift by 2", "undeclared shift by #7",
                                 "undeclared rotate"});
    CHECK(bins.hits == BinHits{0, 2, 1, 1});
}

} // namespace oddcore::test
