#pragma once

#include "oddcore/lockstep/odra/pin_devices.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <optional>

namespace oddcore {
struct CoreRoles;
} // namespace oddcore

namespace oddcore::odra {

// These serve a bound core too.
Retire sample_record(const Pins& pins);
MemoryRequest write_of(const Retire& record);

/// What a project file may bind.
const CoreRoles& roles();

/// Plays memory, devices and the word-time enable to an ODRA core at its pins, and reads its retire
/// port. It holds the records to what the pins really did, and their time to the ticks taken.
class Harness : public RtlEngine {
public:
    using RtlEngine::RtlEngine;

    std::uint64_t steps_in_batch() const override;
    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override { return memories_.copy(index); }
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override {
        memories_.read(index, offset, bytes);
    }
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;
    void operate(std::string_view control, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;

    void end_step(const Retire& record);
    void drive_inputs(const Pins& pins);
    void serve_ports(const Pins& pins);
    void check_against_pins(const Retire& record);
    void check_peek_padding();
    Word peek(std::size_t selector);
    Pause finish(const Retire& record);

    std::optional<Pins> pins_;
    PinMemories memories_{*this};
    Hardware hardware_;
    Tally tally_;
    PinDevices devices_{*this};
    PinPort memory_port_;
};

} // namespace oddcore::odra
