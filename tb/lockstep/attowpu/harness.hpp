#pragma once

#include "oddcore/isa/attowpu/idle_watch.hpp"
#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/lockstep/attowpu/held_cells.hpp"
#include "oddcore/lockstep/attowpu/pins.hpp"
#include "oddcore/lockstep/pin_memories.hpp"
#include "oddcore/systemc/attowpu/state.hpp"

#include <array>

namespace oddcore {
struct CoreRoles;
} // namespace oddcore

namespace oddcore::attowpu {

// These serve a bound core too.
Retire sample_record(const Pins& pins);
void set_straps(const Pins& pins, const Config& config);
void set_inputs(const Pins& pins, const Inputs& inputs);
/// The writes that a command's record says were made on the core's pins.
void list_writes(const Retire& record, std::vector<MemoryRequest>& writes);

/// What a project file may bind.
const CoreRoles& roles();

/// Plays the attocode, A, B and LCD memories, the keys and the switches to an attoWPU core at its
/// pins, and reads its retire port. It holds the records to what the pins really did.
class Harness : public RtlEngine {
public:
    using RtlEngine::RtlEngine;

    nlohmann::ordered_json state() override;
    /// The memories inside the core are read through its peek port. That takes some clocks, which
    /// are then taken back if the circuit can save.
    Bytes memory(std::size_t index) override;
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override;
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;
    void operate(std::string_view control, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;
    bool leave(Pause stop) override;

    void tick(const Pins& pins);
    void accept(const Retire& record);
    Pause finish(const Pins& pins);
    Bytes peek(std::size_t index);

    std::optional<Pins> pins_;
    std::vector<MemoryShape> shapes_;
    PinMemories memories_{*this};
    std::array<PinPort, 3> ports_;
    std::vector<MemoryRequest> reported_writes_;
    InputScript script_;
    IdleWatch idle_watch_;
    /// For the watch, if it has missed some attocycles.
    std::uint64_t wires_ = 0;
    bool queue_is_running_ = false;
    HeldCells held_cells_;
    /// The part that has no pins follows the records, so that reading it disturbs no timing.
    State state_;
};

} // namespace oddcore::attowpu
