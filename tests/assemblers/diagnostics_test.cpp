#include "helpers/catch.hpp"
#include "oddcore/assemblers/diagnostics.hpp"

using namespace oddcore;

TEST_CASE("diagnostics: an error shows the chain of expansions and includes") {
    Sources sources;
    sources.add({"main.att", "TWICE { oops }\ninclude lib\n"});
    const Span library = sources.add({"lib.att", "\n  TWICE\n"});
    const std::uint32_t included = sources.enter(Sources::Via::include, {15, 7});
    const Span use{library.offset + 3, 5, included};
    const Span error{8, 4, sources.enter(Sources::Via::expansion, use)};

    Diagnostics diagnostics;
    diagnostics.add({Severity::error, error, "what is this?"});
    CHECK(render(diagnostics.messages(sources), Colour::off) ==
          "main.att:1:9: error: what is this?\n"
          "    1 | TWICE { oops }\n"
          "      |         ^~~~\n"
          "lib.att:2:3: note: in the expansion of 'TWICE'\n"
          "    2 |   TWICE\n"
          "      |   ^~~~~\n"
          "main.att:2:1: note: included from here\n"
          "    2 | include lib\n"
          "      | ^~~~~~~\n");
    CHECK(sources.outside_expansions(error).offset == use.offset);
}

TEST_CASE("diagnostics: a very long chain is shown by its two ends") {
    Sources sources;
    sources.add({"main.att", "X"});
    Span span{0, 1};
    for (int depth = 0; depth < 200; ++depth) {
        span.origin = sources.enter(Sources::Via::expansion, span);
    }
    const std::vector<Message> messages = sources.explain(Severity::error, span, "too deep");
    REQUIRE(messages.size() == 12);
    CHECK(messages[6].text == "190 more levels");
}

TEST_CASE("diagnostics: warnings have a cap of their own, and fail nothing") {
    Diagnostics diagnostics;
    for (int i = 0; i < 80; ++i) {
        diagnostics.add({Severity::warning, {}, "hm"});
    }
    CHECK(diagnostics.error_count() == 0);
    CHECK_FALSE(diagnostics.full());
    diagnostics.add({Severity::error, {}, "no"});
    CHECK(diagnostics.all().size() == 51);
}
