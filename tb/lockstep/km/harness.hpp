#pragma once

#include "oddcore/isa/km/retire.hpp"
#include "oddcore/lockstep/km/pins.hpp"
#include "oddcore/lockstep/pin_memories.hpp"

#include <optional>

namespace oddcore {
struct CoreRoles;
} // namespace oddcore

namespace oddcore::km {

// These serve a bound core too.
Retire sample_record(const Pins& pins);
void set_straps(const Pins& pins, const Config& config);
void list_writes(const Retire& record, std::vector<MemoryRequest>& writes);

/// What a project file may bind.
const CoreRoles& roles();

/// Plays memory and console to a KM core at its pins, and reads its retire port. It also holds
/// the core to the rules of those ports, and its retire records to what the pins really did.
class Harness : public RtlEngine {
public:
    using RtlEngine::RtlEngine;

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override { return memories_.copy(index); }
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override {
        memories_.read(index, offset, bytes);
    }
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override {
        memories_.write(index, offset, bytes);
    }

private:
    struct Transfer {
        Io direction = Io::none;
        std::uint8_t byte = 0;

        bool operator==(const Transfer&) const = default;
    };

    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;

    bool has_input() { return progress().input_position < input_->bytes.size(); }
    void drive_inputs(const Pins& pins);
    void serve_console(const Pins& pins);
    void check_against_pins(const Retire& record);
    void check_transfers(const Retire& record);
    Pause finish(const Retire& record);

    std::optional<Pins> pins_;
    PinMemories memories_{*this};
    const InputLog* input_ = nullptr;
    std::uint32_t previous_ip_ = 0;

    PinPort memory_port_;
    std::optional<std::uint8_t> waiting_output_;
    std::vector<MemoryRequest> reported_writes_;
    std::vector<Transfer> transfers_; ///< On the pins, since the last record.
};

} // namespace oddcore::km
