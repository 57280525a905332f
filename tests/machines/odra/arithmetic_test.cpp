#include "helpers/catch.hpp"
#include "helpers/engines/odra.hpp"
#include "oracle.hpp"

#include <fmt/format.h>

namespace oddcore::odra {

using namespace test;

namespace {

struct Case {
    unsigned tpg;
    Arithmetic before;
    Word operand;
};

constexpr std::size_t steps_in_case = 6;
constexpr std::size_t words_in_case = steps_in_case + 5;
constexpr std::size_t cases_in_program = 700;

/// The flags are what loading A leaves.
Case make_case(unsigned tpg, Word a, Word m, int exponent, bool omega, Word operand) {
    return {tpg, {a, m, exponent, signed_value(a) < 0, a == 0, false, omega}, operand};
}

void append_case(const Case& given, std::vector<Word>& words) {
    const auto data = static_cast<Address>(words.size() + steps_in_case);
    const auto add = [&](unsigned tpg, Word n, std::uint8_t b = 0) {
        const bool is_last = words.size() + 1 == data;
        const std::size_t next = words.size() + 1 + (is_last ? words_in_case - steps_in_case : 0);
        words.push_back(Fields{static_cast<std::uint16_t>(tpg), static_cast<Address>(n),
                               static_cast<Address>(next), b}
                            .word());
    };
    add(0107, data);        // AC=[exponent], BON
    add(0050, data + 1);    // A=[omega]
    add(0116, 1);           // LP 1
    add(0012, data + 2, 7); // B7=[m]
    add(0050, data + 3);    // A=[a]
    add(given.tpg, given.tpg % 8 == 6 ? given.operand % 8192 : data + 4);
    words.insert(words.end(),
                 {static_cast<Word>(given.before.exponent & 127), given.before.omega ? 1U : 0U,
                  given.before.m, given.before.a, given.operand});
}

Arithmetic registers_in(const Retire& record) {
    const auto has = [&](std::uint8_t flag) { return (record.flags & flag) != 0; };
    return {record.a,        record.m,    signed_exponent(record.exponent),
            has(flag_u),     has(flag_z), has(flag_v),
            has(flag_omega), record.stop};
}

/// Only the last of them may stop the machine.
void check_program(const std::vector<Case>& cases, const std::vector<Arithmetic>& expected) {
    std::vector<Word> words;
    for (const Case& each : cases) {
        append_case(each, words);
    }
    const Setup setup{.settings = {"drum.interleave=7"}, .max_steps = cases.size() * steps_in_case};
    execute_odra(to_image({{{0, words}}}), setup, [&](const OdraOutcome& outcome) {
        const std::vector<Retire> steps = outcome.steps();
        for (std::size_t i = 0; i < cases.size(); ++i) {
            const Arithmetic actual = registers_in(steps.at((i + 1) * steps_in_case - 1));
            if (actual != expected[i]) {
                INFO(fmt::format(":{:03o} with {:013o} on ", cases[i].tpg, cases[i].operand)
                     << cases[i].before);
                REQUIRE(actual == expected[i]);
            }
        }
        CHECK(steps.size() == cases.size() * steps_in_case);
    });
}

/// A stop costs a fresh program, so only so many are tried.
void check_cases(const std::vector<Case>& all) {
    std::vector<Case> cases;
    std::vector<Arithmetic> expected;
    int stops_left = 60;
    for (const Case& each : all) {
        const Arithmetic result = exact_result(each.before, each.tpg, each.operand);
        if (result.stop != StopCode::none && --stops_left < 0) {
            continue;
        }
        cases.push_back(each);
        expected.push_back(result);
        if (result.stop != StopCode::none || cases.size() == cases_in_program) {
            check_program(std::exchange(cases, {}), std::exchange(expected, {}));
        }
    }
    if (!cases.empty()) {
        check_program(cases, expected);
    }
}

const auto edges =
    std::to_array<Word>({0, 1, 2, 03777777777777, 04000000000000, 04000000000001, 07777777777777,
                         02000000000000, 06000000000000, 05777777777777});

std::vector<Case> edge_and_random_cases(const std::vector<unsigned>& opcodes, std::size_t count) {
    std::mt19937_64 random(opcodes.front());
    std::vector<Case> cases;
    const auto add = [&](unsigned tpg, Word a, Word operand) {
        const int exponent = static_cast<int>(random() % 128) - 64;
        if (tpg % 8 == 7 && random() % 2 == 0) {
            operand = operand / 128 * 128 + ((exponent + random() % 5 - 2) & 127U);
        }
        cases.push_back(
            make_case(tpg, a, awkward_word(random), exponent, random() % 2 == 0, operand));
    };
    for (const unsigned tpg : opcodes) {
        for (const Word a : edges) {
            for (const Word operand : edges) {
                add(tpg, a, operand);
            }
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        const Word a = awkward_word(random);
        add(opcodes[i % opcodes.size()], a, awkward_word(random));
    }
    std::ranges::shuffle(cases, random); // so that the stops that are tried are of all kinds
    return cases;
}

std::vector<unsigned> with_each_t(std::initializer_list<unsigned> pgs,
                                  std::initializer_list<unsigned> ts = {0, 1, 2, 3, 4, 5, 6, 7}) {
    std::vector<unsigned> opcodes;
    for (const unsigned pg : pgs) {
        for (const unsigned t : ts) {
            opcodes.push_back(t * 64 + pg);
        }
    }
    return opcodes;
}

} // namespace

TEST_CASE("odra: sums and OKR agree with exact arithmetic") {
    std::vector<unsigned> opcodes = with_each_t({010, 050});
    opcodes.push_back(0426);
    check_cases(edge_and_random_cases(opcodes, 3000));
}

TEST_CASE("odra: products and quotients agree with exact arithmetic") {
    check_cases(edge_and_random_cases(with_each_t({014, 015, 054, 055}), 5000));
}

TEST_CASE("odra: shifts and long division agree with exact arithmetic, at every count") {
    std::mt19937_64 random(1);
    std::vector<Case> cases;
    for (const unsigned tpg : with_each_t({016})) {
        for (Word n = 0; n < (tpg < 0500 ? 512 : 1536); ++n) {
            const Word a = awkward_word(random);
            cases.push_back(make_case(tpg, a, awkward_word(random), 0, random() % 2 == 0, n * 5));
        }
    }
    check_cases(cases);
}

TEST_CASE("odra: floats agree with exact arithmetic, with every option") {
    check_cases(
        edge_and_random_cases(with_each_t({007, 017, 027, 037}, {1, 3, 4, 5, 6, 7}), 10'000));
}

TEST_CASE("odra: the rules for floats keep a result within one unit of its last bit") {
    std::mt19937_64 random(2);
    const auto normalised_fraction = [&] {
        const Word positive = (random() & word_mask >> 1U) | Word{1} << 37U;
        return (random() % 2 == 0 ? positive : ~positive & word_mask) / 128 * 128;
    };
    for (const unsigned tpg : with_each_t({037}, {3, 4, 5, 6, 7})) {
        double worst = 0;
        for (int i = 0; i < 4000; ++i) {
            const Arithmetic before{normalised_fraction(), 0, static_cast<int>(random() % 20)};
            const Word operand = normalised_fraction() + random() % 20;
            worst = std::max(worst,
                             float_error(before, tpg, operand, exact_result(before, tpg, operand)));
        }
        INFO(std::oct << tpg);
        CHECK(worst < 1.02); // the truncation at bit 38 comes on top of the rounding
        CHECK(worst > 0.9);
    }
}

} // namespace oddcore::odra
