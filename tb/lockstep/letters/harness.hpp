#pragma once

#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/tb/lockstep/letters/pins.hpp"
#include "oddcore/tb/lockstep/pin_memories.hpp"

namespace oddcore::letters {

/// Plays the cells and the console to a letter CPU at its pins, and reads its retire port. It
/// holds the records to what the pins really did.
class Harness : public RtlEngine {
public:
    using RtlEngine::RtlEngine;

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override { return cells_.copy(index); }

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;

    /// One clock. Returns the record that the core gave in it, if any.
    std::optional<Retire> tick(const Pins& pins);
    void drive_inputs(const Pins& pins);
    void check_against_pins(const Retire& record);
    Pause finish(const Retire& record);
    Letter peek(Letter selector);

    std::optional<Pins> pins_;
    PinMemories cells_{*this};
    std::optional<std::uint64_t> read_data_;
    std::optional<MemoryRequest> waiting_request_;
    std::optional<Letter> waiting_output_;
    std::vector<std::string> sent_; ///< On the pins, since the last record.
};

} // namespace oddcore::letters
