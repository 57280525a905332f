#include "oddcore/systemc/odra/state.hpp"

#include "oddcore/systemc/edits.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore::odra {

void Registers::write(std::string_view name, std::uint64_t value) {
    constexpr std::array<std::string_view, 4> flag_names{"u", "z", "v", "omega"};
    const auto within = [&](std::int64_t least, std::int64_t most) {
        const auto number = static_cast<std::int64_t>(value);
        require_register_fits(number >= least && number <= most, name, value,
                              fmt::format("{} to {}", least, most));
        return value;
    };
    const auto* flag = std::ranges::find(flag_names, name);
    if (name == "a" || name == "b7") {
        (name == "a" ? a : m) = within(0, word_mask);
    } else if (name.size() == 2 && name >= "b1" && name <= "b6") {
        short_b.at(name[1] - '0') = static_cast<std::uint16_t>(within(0, memory_words - 1));
    } else if (name == "exponent") {
        exponent = static_cast<std::uint8_t>(within(-64, 63) & 127U);
    } else if (name == "next") {
        next = static_cast<Address>(within(0, memory_words - 1));
    } else if (flag != flag_names.end()) {
        set(static_cast<std::uint8_t>(flag_u << (flag - flag_names.begin())), within(0, 1) != 0);
    } else {
        refuse_register_name(name, "a, b1 to b7, exponent, u, z, v, omega and next");
    }
}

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
