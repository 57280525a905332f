#include "helpers/catch.hpp"
#include "helpers/engines/odra.hpp"
#include "helpers/sandbox.hpp"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

namespace oddcore::odra {

using namespace test;

namespace {

std::array<std::string, 512> manual_table() {
    std::array<std::string, 512> table;
    std::ifstream file(project_file("tests/machines/odra/opcode_flags.txt"));
    for (std::string line; std::getline(file, line);) {
        std::istringstream row(line);
        unsigned pg = 0;
        for (unsigned t = 0; t < 8 && (t > 0 || row >> std::oct >> pg); ++t) {
            row >> table.at(t * 64 + pg);
        }
    }
    return table;
}

bool allows(char rule, bool before, bool after) {
    switch (rule) {
    case '0': return !after;
    case 'Z': return after;
    case '.':
    case '/': return after == before; // in the place of V, for a float division
    default: return true;
    }
}

/// Nothing, or what the instruction did that its entry rules out.
std::string violation(std::string entry, const Retire& before, const Retire& after) {
    entry = entry == "-" ? "..." : entry;
    const auto has = [&](std::string_view marks) {
        return entry.find_first_of(marks, 2) != std::string::npos;
    };
    const auto keeps = [&](char rule, std::uint8_t flag) {
        return allows(rule, (before.flags & flag) != 0, (after.flags & flag) != 0);
    };
    // The fourth place has room for one mark, so a division's overflow goes unmentioned.
    const bool second_stage_may_overflow = entry.find_first_of("nN/", 3) != std::string::npos;
    if (!keeps(entry[0], flag_u) || !keeps(entry[1], flag_z) ||
        !(second_stage_may_overflow || keeps(entry[2], flag_v)) ||
        !keeps(has("W") ? 'w' : '.', flag_omega)) {
        return "flags";
    }
    const bool divided_by_zero = after.stop == StopCode::division_by_zero;
    const bool overflowed = (after.flags & flag_v) != 0;
    if ((divided_by_zero && !has("/SN")) || (has("SN") && !divided_by_zero && !overflowed) ||
        (after.stop == StopCode::float_overflow && !has("*"))) {
        return "stop";
    }
    return {};
}

/// Sets every register and flag at random, and then runs the opcode as its seventh step.
Image trial(std::uint16_t tpg, std::mt19937_64& random) {
    const auto b = static_cast<std::uint8_t>(random() % 8);
    const auto n = static_cast<Address>(random() % 8 == 0 ? 0 : 20 + random() % 200);
    std::vector<Word> words{Fields{0107, 10, 1}.word(),    Fields{0116, 8, 2}.word(),
                            Fields{0012, 11, 3, 7}.word(), Fields{0012, 12, 4, b}.word(),
                            Fields{0050, 13, 5}.word(),    Fields{0410, 14, 6}.word(),
                            Fields{tpg, n, 7, b}.word()};
    while (words.size() < 220) {
        words.push_back(awkward_word(random));
    }
    Image image = to_image({{{0, words}}});
    for (const char* key : {"tapes.reader0", "tapes.reader2", "tapes.reader8", "tapes.reader10"}) {
        image.attachments[key] = {static_cast<std::uint8_t>(random() % 32)};
    }
    return image;
}

} // namespace

TEST_CASE("odra: the flags of all 512 opcodes stay within the manual's tables") {
    const std::array<std::string, 512> table = manual_table();
    std::mt19937_64 random(1013);
    for (std::uint16_t tpg = 0; tpg < 512; ++tpg) {
        REQUIRE_FALSE(table.at(tpg).empty());
        for (int i = 0; i < 6; ++i) {
            const Setup setup{.input = "A", .settings = {"drum.interleave=7"}, .max_steps = 7};
            execute_odra(trial(tpg, random), setup, [&](const OdraOutcome& outcome) {
                const std::vector<Retire> steps = outcome.steps();
                INFO(fmt::format(":{:03o} is {}; flags {:04b} became {:04b}", tpg, table.at(tpg),
                                 steps.at(5).flags, steps.at(6).flags));
                CHECK_THAT(violation(table.at(tpg), steps[5], steps[6]), Catch::Equals(""));
            });
        }
    }
}

} // namespace oddcore::odra
