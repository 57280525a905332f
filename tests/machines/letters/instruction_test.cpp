#include "helpers/catch.hpp"
#include "helpers/engines/engines.hpp"
#include "oddcore/assemblers/letters/assembler.hpp"
#include "oddcore/machines/registry.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

std::vector<std::pair<std::string, Outcome>> play(const std::string& source, char start = 'A') {
    const Assembly assembly = letters::assemble({"p.let", source}, *letters::letter_of(start));
    REQUIRE_FALSE(assembly.failed());
    return run_everywhere(machine_named("letters"), assembly.image,
                          {.settings = {fmt::format("start={}", start)}});
}

/// The registers, the comparison and IP.
std::string shown(const nlohmann::ordered_json& state) {
    std::string text;
    for (const char* key : {"a", "b", "c", "d", "comparison", "ip"}) {
        text += state[key].get<std::string>();
    }
    return text;
}

} // namespace

TEST_CASE("letters: each instruction does what the rules say") {
    const auto [source, output, state] = GENERATE(table<std::string, std::string, std::string>({
        {"KAH VA KAI VA Z", "HI", "IZZZ=L"},
        {"KAC VA JA HAF MD Z", "CDE", "FZZZ=N"},
        {"F F Z", "", "ZZZZ=D"},
        {"KAB KBC KCD KDE VD Z", "E", "BCDE=P"},
        {"KAY JA KBZ JB Z", "", "ZAZZ=L"},
        {"KAB KBC AAB KCX KDE ACD Z", "", "ECCE=T"}, // 2 + 3, and 24 + 5 - 26
        {"KAM AAA Z", "", "ZZZZ=H"},
        {"KAB KBC SAB Z", "", "BCZZ<K"},
        {"KAB KBC SBA Z", "", "BCZZ>K"},
        {"KAY HAZ Z", "", "YZZZ<H"}, // by the alphabet, not by the number
        {"KAZ HAA Z", "", "ZZZZ>H"},
        {"KAQ HAA HAQ Z", "", "QZZZ=K"},
        {"B@x VA x:Z", "", "ZZZZ=F"},
        {"KAA HAB M@x VA x:Z", "", "AZZZ<L"},
        {"KAB HAB M@x VA x:Z", "B", "BZZZ=L"},
        {"KAC HAB M@x VA x:Z", "C", "CZZZ>L"},
        {"KAA HAB T@x VA x:Z", "A", "AZZZ<L"},
        {"KAB HAB T@x VA x:Z", "", "BZZZ=L"},
        {"KAC HAB T@x VA x:Z", "C", "CZZZ>L"},
        {"KDA RWD PBW Z", "", "ZAZA=K"},
        {"KAW KBQ NAB OCA Z", "", "WQQZ=N"},
        {"KAB OAA Z", "", "AZZZ=H"},
        {"KAV R@x A x:F A Z", "V", "VZZZ=J"}, // it changes its very next instruction
    }));
    for (const auto& [engine, outcome] : play(source)) {
        INFO(source << " on " << engine);
        CHECK(outcome.result.stop == Stop::halt);
        CHECK(outcome.output == output);
        CHECK(shown(outcome.result.state) == state);
    }
}

TEST_CASE("letters: a program and its parameters wrap around the alphabet") {
    for (const auto& [engine, outcome] : play("KAH VA Z", 'Y')) {
        CHECK(outcome.output == "H");
        CHECK(shown(outcome.result.state) == "HZZZ=E");
    }
}

TEST_CASE("letters: every other opcode, and every other register, is a fault") {
    for (const char letter : std::string("CDEGILQUWXY")) {
        for (const auto& [engine, outcome] : play(fmt::format("KAB {}AA", letter))) {
            CHECK(outcome.result.fault.value_or(Fault{}).name == "unknown-opcode");
            CHECK(shown(outcome.result.state) == "BZZZ=D");
        }
    }
    for (const char* source : {"AEA", "AAZ", "HEA", "KZA", "NEA", "NAE", "OEA", "OAY", "PEA", "RAE",
                               "SEA", "SAE", "FJE", "FVZ"}) {
        for (const auto& [engine, outcome] : play(fmt::format("KAB {}", source))) {
            INFO(source << " on " << engine);
            CHECK(outcome.result.fault.value_or(Fault{}).name == "bad-register");
            CHECK(shown(outcome.result.state) == "BZZZ=G");
            CHECK(outcome.memories[0][1] == *letters::letter_of('K'));
        }
    }
}
