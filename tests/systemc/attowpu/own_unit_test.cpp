#include "helpers/catch.hpp"
#include "helpers/engines/attowpu.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/systemc/attowpu/model.hpp"

#include <bit>

using namespace oddcore;
using namespace oddcore::attowpu;
using namespace oddcore::test;

namespace {

/// Command 41H counts the ones in DATA, and ten attocycles later puts the count on the low byte.
class BitCounter : public Unit {
public:
    explicit BitCounter(const sc_core::sc_module_name& name) : Unit(name) {}

    void reset(const Config& /*config*/) override { count_ = 0; }

private:
    void execute(const Command& command, Retire& /*record*/) override {
        if (command.code == 0x41) {
            count_ = static_cast<std::uint32_t>(std::popcount(command.data));
            wake_in(command.attocycle + 10);
        }
    }
    void wake(const Command& /*now*/, Retire& /*record*/) override {
        drive(on_low_wires(count_, 8));
    }

    std::uint32_t count_ = 0;
};

} // namespace

TEST_CASE("attowpu: a free address takes a user's own unit") {
    BitCounter counter("counter");
    Model model("attowpu", {{0x80, &counter}});

    const Machine& machine = machine_named("attowpu");
    const Image image =
        atto_image("DATA 1(32) ADDR [80H, 8] CTRL [41H, 7] GO ADDR [0AH, 8] CTRL [LED_R0, 7] GO");
    const Config config = machine.default_config();
    InputLog input;
    RecordingHost host;
    model.load(image, config, input);
    const RunResult result = run(model, {machine, image, config, input, unlimited, true}, host);

    const std::vector<Retire> records = Outcome{.records = host.records}.records_as<Retire>();
    CHECK(records.at(47).command == 1);
    CHECK(data_bus.read(records.at(56).bus) == 0xFFFFFFFF);
    CHECK(data_bus.read(records.at(57).bus) == 0xFFFFFF20);
    CHECK(result.state["leds"][0] == 0xFFFFFF20);
}

TEST_CASE("attowpu: an address that is taken is refused") {
    BitCounter counter("counter");
    CHECK_THROWS_WITH(Model("attowpu", {{4, &counter}}),
                      "counter cannot have the address 04H, since attowpu.alu has it");
}
