#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace oddcore::odra {

/// The numbers that WE and WY name.
inline constexpr std::uint8_t keyboard_number = 1;
inline constexpr std::uint8_t printer_number = 6;

constexpr unsigned channels_of(std::uint8_t device) {
    return device < 8 ? 5 : 8;
}

/// The device that a WE or WY instruction uses.
constexpr std::uint8_t device_of(std::uint16_t tpg) {
    return static_cast<std::uint8_t>((tpg >> 6U) + ((tpg & 077U) == 066 ? 8 : 0));
}

/// A reader or a punch, with the setting and the option that name its file.
struct TapeDevice {
    std::uint8_t number;
    std::string_view key;
    std::string_view option;
};

inline constexpr std::array<TapeDevice, 4> readers{{{0, "tapes.reader0", "--reader0"},
                                                    {2, "tapes.reader2", "--reader2"},
                                                    {8, "tapes.reader8", "--reader8"},
                                                    {10, "tapes.reader10", "--reader10"}}};
inline constexpr std::array<TapeDevice, 2> punches{
    {{5, "tapes.punch5", "--punch5"}, {13, "tapes.punch13", "--punch13"}}};

} // namespace oddcore::odra
