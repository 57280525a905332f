#include "odra.hpp"

#include "helpers/catch.hpp"
#include "oddcore/assemblers/asmc/assembler.hpp"
#include "oddcore/machines/registry.hpp"

namespace oddcore::test {

using namespace odra;

Image odra_image(const std::string& source) {
    std::string text = source + "\n KONIEC\n";
    std::ranges::replace(text, '\\', '\n');
    const Assembly assembly = asmc::assemble("test.asm", text);
    INFO(render(assembly.messages(), Colour::off));
    REQUIRE_FALSE(assembly.failed());
    return assembly.image;
}

std::vector<Retire> OdraOutcome::steps() const {
    std::vector<Retire> all = records_as<Retire>();
    std::erase_if(all, [](const Retire& record) { return record.last == 0; });
    return all;
}

std::vector<std::uint64_t> OdraOutcome::durations() const {
    const std::vector<Retire> all = steps();
    std::vector<std::uint64_t> times;
    for (std::size_t i = 1; i < all.size(); ++i) {
        times.push_back(all[i].time - all[i - 1].time);
    }
    return times;
}

Word OdraOutcome::word(Place place) const {
    return memory_shape.unpack(memories.at(place / memory_words)).at(place % memory_words);
}

std::string OdraOutcome::flags() const {
    const auto letter = [&](const char* key, char shown) {
        return result.state[key].get<bool>() ? shown : '.';
    };
    return {letter("u", 'U'), letter("z", 'Z'), letter("v", 'V')};
}

void execute_odra(const Image& image, const Setup& setup, const OdraCheck& check) {
    for (const auto& [engine, outcome] : run_everywhere(machine_named("odra"), image, setup)) {
        INFO("on the " << engine);
        check({outcome});
    }
}

void execute_odra(const std::string& source, const Setup& setup, const OdraCheck& check) {
    INFO(source);
    execute_odra(odra_image(source), setup, check);
}

Word awkward_word(std::mt19937_64& random) {
    const Word power = Word{1} << (random() % word_bits);
    const Word near = random() % 3 - 1;
    const Word sign = Word{1} << (word_bits - 1);
    const auto words = std::to_array<Word>(
        {near, sign + near, sign / 2 + near, 3 * sign / 2 + near, power + near, near - power,
         random() % power, 0 - random() % power, random(), random(), random(), random()});
    return words.at(random() % words.size()) & word_mask;
}

} // namespace oddcore::test
