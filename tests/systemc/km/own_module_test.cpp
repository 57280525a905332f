#include "helpers/catch.hpp"
#include "helpers/engines/km.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/systemc/km/model.hpp"

using namespace oddcore;
using namespace oddcore::test;
using sc_core::sc_time;

namespace {

/// A data segment without direct access. It waits in the kernel, and its last word is a counter
/// that a clock of its own advances.
class SlowDevice : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<SlowDevice> socket{"socket"};
    std::vector<sc_time> access_times;

    explicit SlowDevice(const sc_core::sc_module_name& name) : sc_module(name) {
        socket.register_b_transport(this, &SlowDevice::transport);
        socket.register_transport_dbg(this, &SlowDevice::copy);
        SC_HAS_PROCESS(SlowDevice);
        SC_METHOD(tick);
    }

private:
    void tick() {
        ++bytes_[12];
        next_trigger(1, sc_core::SC_US);
    }

    void transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
        wait(std::exchange(delay, sc_core::SC_ZERO_TIME) + sc_time(10, sc_core::SC_US));
        access_times.push_back(sc_core::sc_time_stamp());
        payload.set_response_status(copy(payload) > 0 ? tlm::TLM_OK_RESPONSE
                                                      : tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }

    unsigned copy(tlm::tlm_generic_payload& payload) {
        const unsigned length = payload.get_data_length();
        if (payload.get_address() + length > bytes_.size()) {
            return 0;
        }
        std::uint8_t* cell = &bytes_.at(payload.get_address());
        std::memcpy(payload.is_read() ? payload.get_data_ptr() : cell,
                    payload.is_read() ? cell : payload.get_data_ptr(), length);
        return length;
    }

    std::array<std::uint8_t, 16> bytes_{};
};

} // namespace

TEST_CASE("km: a user's own TLM target can stand in for a segment") {
    SlowDevice device("device");
    km::Model model("km", {.segments = {nullptr, &device.socket, nullptr}});

    const Machine& machine = machine_named("km");
    const Image image =
        km_image("LOAD A, 12 | LOAD B, 12 | LOAD C, 0 | STOR C, 13 | .DATA | x DW 77");
    const Config config = configured(machine, {"memory.data=16"});
    InputLog input;
    Host host;
    model.load(image, config, input);
    const RunResult result = run(model, {machine, image, config, input}, host);

    // Each instruction takes two fetches of 100 ns, and then the device's 10 us.
    const sc_time step(10200, sc_core::SC_NS);
    CHECK(device.access_times == std::vector{step, 2 * step, 3 * step, 4 * step});
    CHECK(result.state["b"].get<int>() - result.state["a"].get<int>() == 10);
    CHECK(result.state["c"] == 77);
    CHECK(result.fault.value_or(Fault{}).name == "outside-data");
}
