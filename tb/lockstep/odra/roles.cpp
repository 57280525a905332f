#include "oddcore/lockstep/bound/roles.hpp"

#include "oddcore/isa/odra/controls.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/lockstep/odra/harness.hpp"
#include "oddcore/lockstep/odra/straps.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::odra {
namespace {

class BoundDevices final : public Surroundings {
public:
    explicit BoundDevices(const Setup& setup)
        : harness_(setup.harness), pins_(setup.pins), devices_(setup.harness),
          hardware_(Hardware::of(setup.config)), has_keys_(setup.pins.has("keys_i")) {
        devices_.load(setup.image, setup.config, setup.input);
    }

    /// A request waits for a clock, since before the outputs settle it may be only a glitch.
    void drive() override {
        pins_.tick_i = devices_.offers_tick() && harness_.ready() ? 1 : 0;
        devices_.drive(pins_, devices_.has_request_waiting() && harness_.ready(), harness_.noise());
    }

    bool serve(std::vector<SentCode>& sent, bool has_stopped) override {
        if (!is_output(pins_.io_device_o)) {
            pins_.io_wdata_o = 0; // it means nothing then
        }
        devices_.serve(pins_);
        for (const PinDevices::Request& transfer : std::exchange(devices_.transfers, {})) {
            if (is_output(transfer.device)) {
                sent.push_back({transfer.device, transfer.code});
            }
        }
        if (!has_stopped) {
            devices_.count_tick(pins_);
        }
        return devices_.has_request_waiting();
    }

    Hunger hunger() override {
        return devices_.has_request_waiting() && devices_.needs_input(pins_) ? Hunger::blocked
                                                                             : Hunger::none;
    }
    std::uint64_t slowness() const override { return devices_.clocks_per_word(); }
    void append_record(Bytes& records) const override { append(sample_record(pins_), records); }

    nlohmann::ordered_json state(const Peek& peek, Engine& /*memories*/) const override {
        Registers registers{
            .a = peek("a"),
            .m = peek("m"),
            .exponent = static_cast<std::uint8_t>(peek("exponent")),
            .flags = static_cast<std::uint8_t>(peek("u") * flag_u + peek("z") * flag_z +
                                               peek("v") * flag_v + peek("omega") * flag_omega),
            .next = static_cast<Address>(peek("next"))};
        for (std::size_t b = 1; b < registers.short_b.size(); ++b) {
            registers.short_b[b] = static_cast<std::uint16_t>(peek(fmt::format("b{}", b)));
        }
        Tally tally;
        tally.word_times = devices_.ticks();
        return state_json(registers, tally, hardware_);
    }

    void archive(Archive& archive) override { devices_.archive(archive); }
    bool operate(std::uint64_t /*steps*/, std::string_view control, std::uint64_t value) override {
        pins_.keys_i = operated_keys(control, value);
        return has_keys_;
    }

private:
    RtlEngine& harness_;
    Pins pins_;
    PinDevices devices_;
    Hardware hardware_;
    bool has_keys_;
};

void list_effects(ByteSpan bytes, Effects& effects) {
    const auto record = record_from<Retire>(bytes);
    if (record.write == Write::done) {
        effects.writes.push_back(write_of(record));
    }
    if (const std::uint8_t device = device_of(Fields::of(record.insn).tpg);
        record.io != 0 && is_output(device)) {
        effects.codes.push_back({device, record.io_value});
    }
}

} // namespace

const CoreRoles& roles() {
    static const CoreRoles all{
        .straps = {{"ferrite_i", {"variant"}},
                   {"umcs_i", {"variant"}},
                   {"interleave_i", {"drum.interleave"}},
                   {"start_i", {"start"}},
                   {"protect_i", {"protect"}},
                   {"keys_i", {"keys"}},
                   {"shift_time_i", {"timing.shift"}},
                   {"long_divide_time_i", {"timing.long_divide"}},
                   {"multiply_time_i", {"timing.multiply"}},
                   {"divide_time_i", {"timing.divide"}},
                   {"float_add_time_i", {"timing.float_add"}},
                   {"float_multiply_time_i", {"timing.float_multiply"}},
                   {"float_divide_time_i", {"timing.float_divide"}},
                   {"reader_period_i", {"timing.reader", "drum.rpm"}},
                   {"punch_period_i", {"timing.punch", "drum.rpm"}},
                   {"teleprinter_period_i", {"timing.teleprinter", "drum.rpm"}}},
        .groups = {{"devices",
                    {"io_req_o", "io_device_o", "io_ready_i", "io_wdata_o", "io_rdata_i",
                     "io_empty_i", "io_probe_o"},
                    {{"io_req_o", "io_device_o", "io_ready_i", "io_wdata_o"}}},
                   {"time", {"tick_i", "tick_ready_o"}, {{"tick_i", "tick_ready_o"}}}},
        .sending_port = "io_req_o",
        .written_memories = {memory_shape.name, "hidden"},
        .registers = {{"a", 39, "/a"},
                      {"m", 39, "/b/7"},
                      {"b1", 13, "/b/1"},
                      {"b2", 13, "/b/2"},
                      {"b3", 13, "/b/3"},
                      {"b4", 13, "/b/4"},
                      {"b5", 13, "/b/5"},
                      {"b6", 13, "/b/6"},
                      {"exponent", 7, "/exponent"},
                      {"u", 1, "/u"},
                      {"z", 1, "/z"},
                      {"v", 1, "/v"},
                      {"omega", 1, "/omega"},
                      {"next", 13, "/next"}},
        .derived = {{"/word_times", "tick_i", "the word times of the whole run"},
                    {"/seconds", "tick_i"},
                    {"/revolutions", "tick_i"}},
        .guards = {{"write_address", "write"}, {"write_value", "write"}, {"io_value", "io"}},
        .fault_field = "stop",
        .set_straps =
            [](Circuit& circuit, const Image& image, const Config& config) {
                const Pins pins(circuit);
                drive_straps(pins, Hardware::of(config), start_address(image, config));
            },
        .surround = surroundings_maker<BoundDevices>,
        .list_effects = list_effects,
        .describe =
            [](SentCode sent) {
                return fmt::format("0c{:o} on device {}", sent.code, sent.device);
            },
    };
    return all;
}

} // namespace oddcore::odra
