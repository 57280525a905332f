#include "oddcore/isa/attowpu/settings.hpp"

#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {
namespace {

constexpr const char* attocode_key = "memory.attocode";
constexpr const char* a_key = "memory.a";
constexpr const char* b_key = "memory.b";

std::string unit_key(const UnitKind& kind) {
    return fmt::format("units.{}", kind.name);
}

} // namespace

std::vector<Setting> settings() {
    using std::string;
    constexpr std::uint64_t usual_size = 16U << 20U;
    std::vector<Setting> all{
        // Below this the speaker's highest tone would need two edges in one attocycle.
        Setting::number(string(keys::clock_hz), 8'000'000, 32'768, 1'000'000'000,
                        "Attocycles in a second of simulated time."),
        Setting::number(attocode_key, max_attocode_bytes, 1, max_attocode_bytes,
                        "Bytes of attocode memory."),
        Setting::number(a_key, usual_size, 0, max_file_bytes, "Bytes behind memory controller A."),
        Setting::number(b_key, usual_size, 0, max_file_bytes, "Bytes behind memory controller B."),
        Setting::input_file(string(keys::a_image), "A file to load into memory A"),
        Setting::input_file(string(keys::b_image), "A file to load into memory B"),
        Setting::input_file(string(keys::b_file),
                            "A file that is memory B, and gives it its size."),
        Setting::flag(string(keys::b_writable), false, "Whether the program may change that file."),
        Setting::flag(string(keys::byte_mode), false, "Whether key codes drive only 8 data wires."),
    };
    for (Setting& setting : input_settings()) {
        all.push_back(std::move(setting));
    }
    for (std::size_t address = 0; address < unit_kinds.size(); ++address) {
        if (unit_kinds[address].optional) {
            all.push_back(
                Setting::flag(unit_key(unit_kinds[address]), true,
                              fmt::format("Whether the unit at {:02X}H is there.", address)));
        }
    }
    return all;
}

std::vector<MemoryShape> memories(const Config& config) {
    return {{"attocode", config.number(attocode_key), 8, attocode_key},
            {"a", config.number(a_key), 8, a_key},
            {"b", config.number(b_key), 8, b_key},
            {"registers", register_cells, 32},
            {"queue", queue_cells, 32},
            {"text", text_cells, 8},
            {"lcd", 2 * lcd_pixels, 24}};
}

std::uint16_t present_units(const Config& config) {
    unsigned present = 0;
    for (std::size_t address = 0; address < unit_kinds.size(); ++address) {
        const UnitKind& kind = unit_kinds[address];
        present |= !kind.optional || config.flag(unit_key(kind)) ? 1U << address : 0;
    }
    return static_cast<std::uint16_t>(present);
}

bool memory_b_is_writable(const Config& config) {
    return config.text(keys::b_file).empty() || config.flag(keys::b_writable);
}

} // namespace oddcore::attowpu
