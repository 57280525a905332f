#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/lockstep/bound/plain_console.hpp"
#include "oddcore/lockstep/letters/harness.hpp"
#include "oddcore/systemc/letters/core.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::letters {
namespace {

class BoundConsole final : public PlainConsole {
public:
    explicit BoundConsole(const Setup& setup) : PlainConsole(setup, name_of), pins_(setup.pins) {}

    void append_record(Bytes& records) const override { append(sample_record(pins_), records); }

    nlohmann::ordered_json state(const Peek& peek, Engine& /*memories*/) const override {
        const auto letter = [&](const char* name) { return static_cast<Letter>(peek(name)); };
        return state_json({{0, letter("a"), letter("b"), letter("c"), letter("d")},
                           letter("ip"),
                           Relation{letter("comparison")}});
    }

private:
    Pins pins_;
};

void list_effects(ByteSpan bytes, Effects& effects) {
    const auto record = record_from<Retire>(bytes);
    if (record.write != 0) {
        effects.writes.push_back({0, record.write_addr, true, record.write_value});
    }
    if (record.out != 0) {
        effects.codes.push_back({0, record.out_value});
    }
}

} // namespace

const CoreRoles& roles() {
    static const CoreRoles all{
        .straps = {{"start_i", {"start"}}},
        .groups = {{"console",
                    {"tx_valid_o", "tx_data_o", "tx_ready_i"},
                    {{"tx_valid_o", "tx_data_o"}}}},
        .sending_port = "tx_valid_o",
        .written_memories = {cell_shape.name},
        .addresses_wrap = true,
        .registers = {{"a", 5, "/a"},
                      {"b", 5, "/b"},
                      {"c", 5, "/c"},
                      {"d", 5, "/d"},
                      {"ip", 5, "/ip"},
                      {"comparison", 2, "/comparison"}},
        .guards = {{"rd_value", "rd"},
                   {"write_addr", "write"},
                   {"write_value", "write"},
                   {"out_value", "out"}},
        .fault_field = "fault",
        .set_straps = [](Circuit& pins, const Image&,
                         const Config& config) { Pins(pins).start_i = start_of(config); },
        .surround = surroundings_maker<BoundConsole>,
        .list_effects = list_effects,
        .describe =
            [](SentCode sent) {
                return name_of(sent.code) + (" (" + std::to_string(sent.code) + ")");
            },
        .at_reset =
            [](const Image& image, const Config& config) {
                return make_image(cells_at_reset(image, config), 0);
            },
    };
    return all;
}

} // namespace oddcore::letters
