#pragma once

#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/lockstep/letters/pins.hpp"
#include "oddcore/lockstep/pin_memories.hpp"

namespace oddcore {
struct CoreRoles;
} // namespace oddcore

namespace oddcore::letters {

// These serve a bound core too.
Retire sample_record(const Pins& pins);

/// What a project file may bind.
const CoreRoles& roles();

/// Plays the cells and the console to a letter CPU at its pins, and reads its retire port. It
/// holds the records to what the pins really did.
class Harness : public RtlEngine {
public:
    using RtlEngine::RtlEngine;

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override { return cells_.copy(index); }
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override {
        cells_.read(index, offset, bytes);
    }
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;

    void drive_inputs(const Pins& pins);
    void serve_ports(const Pins& pins);
    void serve_console(const Pins& pins);
    void check_against_pins(const Retire& record);
    Pause finish(const Retire& record);
    Letter peek(Letter selector);

    std::optional<Pins> pins_;
    PinMemories cells_{*this};
    PinPort memory_port_;
    std::optional<Letter> waiting_output_;
    std::vector<Letter> sent_; ///< On the pins, since the last record.
};

} // namespace oddcore::letters
