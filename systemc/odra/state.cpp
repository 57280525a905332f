#include "oddcore/systemc/odra/state.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::odra {

void Registers::archive(Archive archive) {
    std::span<std::uint16_t> b1_to_b6 = std::span(short_b).subspan(1);
    archive.number("a", a, word_mask);
    archive.number("m", m, word_mask);
    archive.numbers("b1_to_b6", b1_to_b6, memory_words - 1);
    archive.number("exponent", exponent, 127);
    archive.number("flags", flags, flag_u | flag_z | flag_v | flag_omega);
    archive.number("next", next, memory_words - 1);
}

void Tally::archive(Archive archive) {
    archive.number("word_times", word_times, latest_saved_time);
    archive.number("drum_wait", drum_wait, word_times);
    archive.number("device_wait", device_wait, word_times);
    archive.number("stop_n", stop_n, memory_words - 1);
}

nlohmann::ordered_json state_json(const Registers& registers, const Tally& tally,
                                  const Hardware& hardware) {
    std::vector<Word> b(registers.short_b.begin(), registers.short_b.end());
    b.push_back(registers.m);
    return {{"a", registers.a},
            {"b", b},
            {"exponent", signed_exponent(registers.exponent)},
            {"u", registers.has(flag_u)},
            {"z", registers.has(flag_z)},
            {"v", registers.has(flag_v)},
            {"omega", registers.has(flag_omega)},
            {"next", registers.next},
            {"stop_n", tally.stop_n},
            {"word_times", tally.word_times},
            {"seconds", hardware.seconds(tally.word_times)},
            {"revolutions", static_cast<double>(tally.word_times) / track_words},
            {"drum_wait", tally.drum_wait},
            {"device_wait", tally.device_wait}};
}

} // namespace oddcore::odra
