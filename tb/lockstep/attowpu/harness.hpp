#pragma once

#include "oddcore/isa/attowpu/idle_watch.hpp"
#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/systemc/attowpu/state.hpp"
#include "oddcore/tb/lockstep/attowpu/pins.hpp"
#include "oddcore/tb/lockstep/pin_memories.hpp"

#include <array>

namespace oddcore::attowpu {

/// Plays the attocode, A, B and LCD memories, the keys and the switches to an attoWPU core at its
/// pins, and reads its retire port. It holds the records to what the pins really did.
class Harness : public RtlEngine {
public:
    using RtlEngine::RtlEngine;

    nlohmann::ordered_json state() override;
    /// The memories inside the core are read through its peek port, which takes some clocks.
    Bytes memory(std::size_t index) override;

private:
    struct MemoryPort {
        std::optional<MemoryRequest> waiting;
        std::optional<std::uint64_t> read_data;
    };

    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;

    void set_straps(const Pins& pins, const Config& config);
    void set_inputs(const Pins& pins);
    void tick(const Pins& pins);
    void serve(MemoryPort& port, const std::optional<MemoryRequest>& offered,
               std::uint8_t is_ready);
    void accept(const Retire& record);
    Pause finish(const Pins& pins);

    std::optional<Pins> pins_;
    std::vector<MemoryShape> shapes_;
    PinMemories memories_{*this};
    std::array<MemoryPort, 3> ports_;
    std::vector<MemoryRequest> reported_writes_;
    InputScript script_;
    IdleWatch idle_watch_;
    /// The part that has no pins follows the records, so that reading it disturbs no timing.
    State state_;
};

} // namespace oddcore::attowpu
