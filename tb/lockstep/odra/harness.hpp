#pragma once

#include "oddcore/lockstep/odra/pins.hpp"
#include "oddcore/lockstep/pin_memories.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <optional>

namespace oddcore::odra {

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
    struct DeviceRequest {
        std::uint8_t device = 0;
        bool probe = false;
        std::uint8_t code = 0;

        bool operator==(const DeviceRequest&) const = default;
    };
    struct Tape {
        Bytes rows;
        std::size_t position = 0;
    };

    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;

    void end_step(const Retire& record);
    void count_tick(const Pins& pins);
    void drive_inputs(const Pins& pins);
    void offer_code(const Pins& pins, Word garbage);
    void serve_ports(const Pins& pins);
    void serve_device(const Pins& pins);
    Keyboard::Status look_at(std::uint8_t device);
    std::uint8_t next_code(std::uint8_t device);
    void check_against_pins(const Retire& record);
    void check_peek_padding();
    Word peek(std::size_t selector);
    Pause finish(const Retire& record);

    std::optional<Pins> pins_;
    PinMemories memories_{*this};
    Hardware hardware_;
    Tally tally_;

    std::uint64_t clocks_per_word_ = 1;
    std::uint64_t clocks_to_tick_ = 0;
    std::uint64_t ticks_ = 0;

    const InputLog* input_ = nullptr;
    Keyboard keyboard_;
    Teleprinter printer_;
    std::array<Tape, 16> tapes_; ///< By device number.

    PinPort memory_port_;
    std::optional<DeviceRequest> waiting_transfer_;
    std::vector<DeviceRequest> transfers_; ///< On the pins, since the last record.
};

} // namespace oddcore::odra
