#include "oddcore/lockstep/bound/roles.hpp"

#include "oddcore/lockstep/attowpu/harness.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::attowpu {
namespace {

class BoundKeys final : public Surroundings {
public:
    explicit BoundKeys(const Setup& setup)
        : board_(setup.pins), pins_(setup.pins), script_(setup.config) {
        set_inputs(pins_, script_.after(0));
    }

    void after_step(std::uint64_t steps) override {
        if (steps >= script_.next_change()) {
            set_inputs(pins_, script_.after(steps));
        }
    }
    void append_record(Bytes& records) const override { append(sample_record(pins_), records); }

    nlohmann::ordered_json state(const Peek& peek, Engine& memories) const override {
        const auto word = [&](const char* name) { return static_cast<std::uint32_t>(peek(name)); };
        State state;
        state.bus = peek("bus");
        state.apc = word("apc");
        state.leds = {word("leds0"), word("leds1"), word("leds2"), word("leds3")};
        state.lcd_buffer = static_cast<std::uint8_t>(word("lcd_buffer"));
        state.speaker = static_cast<std::uint16_t>(word("speaker"));
        if (board_.has("peek_text_o")) {
            std::ranges::copy(memories.memory(text_memory), state.text.begin());
        }
        return state_json(state);
    }

    void archive(Archive& archive) override { script_.archive(archive.within("inputs")); }
    bool operate(std::uint64_t steps, std::string_view control, std::uint64_t value) override {
        const bool is_bound = control == keys_control
                                  ? board_.has("keys_i") && board_.has("numeric_keys_i")
                                  : board_.has((std::string(control) + "_i").c_str());
        if (is_bound) {
            script_.operate(steps, control, value);
            set_inputs(pins_, script_.after(steps));
        }
        return is_bound;
    }

private:
    PinBoard& board_;
    Pins pins_;
    InputScript script_;
};

} // namespace

const CoreRoles& roles() {
    static const CoreRoles all{
        .straps = {{"units_i", {"units."}},
                   {"attocode_size_i", {"memory.attocode"}},
                   {"memory_a_size_i", {"memory.a"}},
                   {"memory_b_size_i", {"memory.b", keys::b_file}},
                   {"memory_b_writable_i", {keys::b_file, keys::b_writable}},
                   {"clock_hz_i", {keys::clock_hz}},
                   {"key_byte_mode_i", {keys::byte_mode}},
                   {"keys_i", {"input.keys", "input.events"}},
                   {"numeric_keys_i", {"input.keys", "input.events"}},
                   {"switches0_i", {"input.switches", "input.events"}},
                   {"switches1_i", {"input.switches", "input.events"}},
                   {"switches2_i", {"input.switches", "input.events"}},
                   {"switches3_i", {"input.switches", "input.events"}}},
        .timed_keys = {"input.events"},
        .written_memories = {"attocode", "a", "b", "lcd"},
        .inner_memories = {"registers", "queue", "text"},
        .registers = {{"bus", 64, "/bus"},
                      {"apc", 24, "/apc"},
                      {"leds0", 32, "/leds/0"},
                      {"leds1", 32, "/leds/1"},
                      {"leds2", 32, "/leds/2"},
                      {"leds3", 32, "/leds/3"},
                      {"lcd_buffer", 1, "/lcd_buffer"},
                      {"speaker", 16, "/speaker"}},
        .derived = {{"/text", "peek_text_o"}},
        .guards = {{"data", "command"},
                   {"control", "command"},
                   {"reg0", "command"},
                   {"reg1", "command"},
                   {"reg2", "command"},
                   {"write_address", "write_size"},
                   {"write_value", "write_size"},
                   {"queue_address", "queue_step"},
                   {"queue_value", "queue_step"}},
        .set_straps = [](Circuit& pins, const Image&,
                         const Config& config) { set_straps(Pins(pins), config); },
        .surround = surroundings_maker<BoundKeys>,
        .list_effects =
            [](ByteSpan bytes, Effects& effects) {
                if (const auto record = record_from<Retire>(bytes); record.command != 0) {
                    list_writes(record, effects.writes);
                }
            },
    };
    return all;
}

} // namespace oddcore::attowpu
