#include "execute.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::odra;
using namespace oddcore::test;

namespace {

/// Any word may be run, so few of them may stop the machine.
Image random_image(std::mt19937_64& random) {
    std::vector<Word> words;
    while (words.size() < memory_words) {
        Fields fields = Fields::of(random() & word_mask);
        fields.n =
            static_cast<Address>(random() % 4 == 0 ? ferrite_start + random() % 384 : fields.n);
        fields.tpg =
            static_cast<std::uint16_t>(random() % 4 == 0 ? fields.tpg / 8 * 8 + 6 : fields.tpg);
        const bool tends_to_stop = fields.tpg == 0726 || fields.tpg == 0716 ||
                                   fields.tpg % 8 == 5 ||
                                   (fields.tpg % 8 == 7 && fields.tpg > 0600);
        if (!tends_to_stop || random() % 8 == 0) {
            words.push_back(fields.word());
        }
    }
    Image image = to_image({{{0, words}}, static_cast<Address>(random() % memory_words)});
    for (const char* key : {"tapes.reader0", "tapes.reader2", "tapes.reader8", "tapes.reader10"}) {
        std::generate_n(std::back_inserter(image.attachments[key]), random() % 20,
                        [&] { return static_cast<std::uint8_t>(random() % 32); });
    }
    return image;
}

std::vector<std::string> random_settings(std::mt19937_64& random) {
    const std::array variants{"1003", "1013", "1003-umcs", "1013-umcs"};
    std::vector<std::string> settings{fmt::format("variant={}", variants.at(random() % 4))};
    const auto add = [&](const char* key, std::uint64_t value) {
        settings.push_back(fmt::format("{}={}", key, value));
    };
    add("drum.interleave", random() % 64 * 2 + 1);
    add("protect", random() % 4097);
    add("keys", random() & word_mask);
    add("rtl.seed", random() % 1000 + 1);
    add("timing.shift", random() % 3);
    add("timing.long_divide", random() % 3);
    for (const char* key :
         {"timing.multiply", "timing.divide", "timing.float_add", "timing.float_multiply",
          "timing.float_divide", "timing.reader", "timing.punch", "timing.teleprinter"}) {
        add(key, random() % 2 == 0 ? random() % 4 + 1 : random() % 255 + 1);
    }
    return settings;
}

} // namespace

TEST_CASE("odra: model and RTL agree on random memories, variants and timings") {
    std::uint64_t steps = 0;
    std::set<std::uint16_t> opcodes;
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        INFO("seed " << seed);
        std::mt19937_64 random(seed);
        const Image image = random_image(random);
        const auto outcomes = run_everywhere(machine_named("odra"), image,
                                             {"Zażółć 123", random_settings(random), 200});
        const Outcome& model = outcomes.front().second;
        for (const auto& [engine, outcome] : outcomes) {
            INFO("on the " << engine);
            REQUIRE((outcome.records == model.records && outcome.memories == model.memories));
            REQUIRE(outcome.result.state == model.result.state);
        }
        steps += model.result.steps;
        for (const Retire& record : model.records_as<Retire>()) {
            opcodes.insert(Fields::of(record.insn).tpg);
        }
    }
    CHECK(steps > 10'000);
    CHECK(opcodes.size() > 480);
}
