#include "oddcore/lockstep/bound/plain_console.hpp"
#include "oddcore/lockstep/km/harness.hpp"
#include "oddcore/systemc/km/state.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::km {
namespace {

class BoundConsole final : public PlainConsole {
public:
    explicit BoundConsole(const Setup& setup)
        : PlainConsole(setup, [](std::uint8_t byte) { return static_cast<char>(byte); }),
          pins_(setup.pins) {}

    void append_record(Bytes& records) const override { append(sample_record(pins_), records); }

    nlohmann::ordered_json state(const Peek& peek, Engine& /*memories*/) const override {
        State state;
        std::size_t code = 1;
        for (const char* name : {"a", "b", "c", "d", "s", "sp"}) {
            state.registers.at(code++) = static_cast<std::uint32_t>(peek(name));
        }
        state.ip = static_cast<std::uint32_t>(peek("ip"));
        state.flags = static_cast<std::uint8_t>(peek("flags"));
        return state_json(state);
    }

private:
    Pins pins_;
};

void list_effects(ByteSpan bytes, Effects& effects) {
    const auto record = record_from<Retire>(bytes);
    list_writes(record, effects.writes);
    if (record.io == Io::sent) {
        effects.codes.push_back({0, record.io_byte});
    }
}

std::string describe_byte(SentCode sent) {
    const bool is_visible = sent.code >= ' ' && sent.code <= '~';
    return fmt::format("0x{:02x}{}", sent.code,
                       is_visible ? fmt::format(" '{}'", static_cast<char>(sent.code)) : "");
}

} // namespace

const CoreRoles& roles() {
    static const CoreRoles all{
        .straps = {{"code_size_i", {"memory.code"}},
                   {"data_size_i", {"memory.data"}},
                   {"stack_size_i", {"memory.stack"}},
                   {"outd_suffix_i", {outd_suffix_key}},
                   {"outd_suffix_len_i", {outd_suffix_key}}},
        .groups = {{"console",
                    {"tx_valid_o", "tx_data_o", "tx_ready_i", "rx_valid_i", "rx_data_i",
                     "rx_take_o", "rx_end_i", "rx_req_o"},
                    {{"tx_valid_o", "tx_data_o"}, {"rx_data_i", "rx_take_o"}}}},
        .sending_port = "tx_valid_o",
        .written_memories = {"data", "stack"},
        .registers = {{"a", 32, "/a"},
                      {"b", 32, "/b"},
                      {"c", 32, "/c"},
                      {"d", 32, "/d"},
                      {"s", 32, "/s"},
                      {"sp", 32, "/sp"},
                      {"ip", 32, "/ip"},
                      {"flags", 3, "/flags"}},
        .guards = {{"rd_value", "rd"},
                   {"fault_addr", "fault"},
                   {"mem_segment", "mem_size"},
                   {"mem_addr", "mem_size"},
                   {"mem_value", "mem_size"},
                   {"io_byte", "io"}},
        .fault_field = "fault",
        .set_straps = [](Circuit& pins, const Image&,
                         const Config& config) { set_straps(Pins(pins), config); },
        .surround = surroundings_maker<BoundConsole>,
        .list_effects = list_effects,
        .describe = describe_byte,
    };
    return all;
}

} // namespace oddcore::km
