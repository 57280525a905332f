#pragma once

#include "oddcore/lockstep/bound/binding.hpp"

#include <array>

namespace oddcore {

/// Plays memory to one port of a bound core. A clock goes through these functions in their order.
class BusPort {
public:
    BusPort(const Binding& binding, const BusBinding& bus, PinBoard& pins, PinMemories& memories,
            RtlEngine& harness);

    /// Before the outputs settle. Nothing is accepted or acknowledged during reset.
    void drive(bool is_in_reset);
    /// For an asynchronous RAM. True if the read data has changed, and the outputs must follow.
    bool follow_address();
    /// Acknowledges a request in its first clock, if the latency allows. True if it did.
    bool acknowledge_at_once();
    /// False if the request has changed since then, as one does that the acknowledge itself gates.
    bool request_stands() const;
    void take_back_acknowledge();
    /// Just before the edge. All ports read before any writes, so a read gives the old contents.
    void read_at_edge(bool is_in_reset);
    void write_at_edge(std::vector<MemoryRequest>& writes);

    bool has_write_waiting() const { return state_.waiting.is_write; }
    /// How often a request has had another address than the one before.
    std::uint64_t moves() const { return state_.moves; }
    void archive(Archive archive) { archive_bytes(archive, bus_.prefix, state_); }

private:
    using Data = std::array<std::uint8_t, BusBinding::most_data_bits / 8>;

    struct Access {
        bool is_asked = false;
        bool is_write = false;
        std::uint32_t select = 0;
        std::uint64_t address = 0;
        std::uint32_t cells = 0;
        std::uint64_t written_lanes = 0;
        Data data{}; ///< 0 in the other lanes.

        bool operator==(const Access&) const = default;
    };
    struct State {
        Access waiting;
        Access accepted; ///< In this clock.
        std::uint64_t clocks_waited = 0;
        std::uint64_t moves = 0;
        std::uint64_t last_address = UINT64_MAX;
        bool may_acknowledge = false;
        bool is_acknowledged_at_once = false;
        bool has_data = false;
        Data data{};
    };

    Access request() const;
    unsigned lane_of(const Access& access, unsigned cell) const;
    MemoryRequest place_of(const Access& access, unsigned cell) const;
    Data read(const Access& access) const;
    bool show(const Data& data);
    void show_garbage();
    void hold_to_its_request(const Access& access);

    const BusBinding& bus_;
    PinMemories& memories_;
    RtlEngine& harness_;
    bool wraps_;
    bool has_request_, has_write_, has_mask_, has_size_;
    const std::uint8_t &request_, &write_;
    const std::uint32_t &select_, &size_;
    const std::uint64_t &address_, &mask_;
    const std::uint8_t* write_data_; ///< Null if it has none. The lowest byte is first.
    std::uint8_t* read_data_;        ///< Likewise.
    std::uint8_t &ready_, &acknowledge_, &answered_;
    State state_;
};

} // namespace oddcore
