#include "oddcore/systemc/odra/state.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::odra {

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
