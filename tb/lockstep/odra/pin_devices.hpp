#pragma once

#include "oddcore/isa/odra/retire.hpp"
#include "oddcore/lockstep/odra/pins.hpp"
#include "oddcore/lockstep/pin_memories.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"

namespace oddcore::odra {

bool is_output(std::uint8_t device);

/// Plays the readers, the punches, the teleprinter and the word-time enable at a core's pins.
class PinDevices {
public:
    struct Request {
        std::uint8_t device = 0;
        bool probe = false;
        std::uint8_t code = 0;

        bool operator==(const Request&) const = default;
    };

    explicit PinDevices(RtlEngine& harness) : harness_(harness) {}

    void load(const Image& image, const Config& config, const InputLog& input);
    void archive(Archive& archive);

    std::uint64_t clocks_per_word() const { return clocks_per_word_; }
    std::uint64_t ticks() const { return ticks_; }
    bool offers_tick() const { return clocks_to_tick_ == 0; }
    void count_tick(const Pins& pins) {
        if (pins.tick_i != 0 && pins.tick_ready_o != 0) {
            ++ticks_;
            clocks_to_tick_ = clocks_per_word_ - 1;
        } else if (clocks_to_tick_ != 0) {
            --clocks_to_tick_;
        }
    }

    bool needs_input(const Pins& pins) {
        return pins.io_req_o != 0 && look_at(pins.io_device_o) == Keyboard::Status::needs_input;
    }
    bool has_request_waiting() const { return waiting_.has_value(); }

    /// Before the outputs settle.
    void drive(const Pins& pins, bool is_ready, Word garbage) {
        pins.io_ready_i = is_ready ? 1 : 0;
        pins.io_rdata_i = static_cast<std::uint8_t>(garbage);
        pins.io_empty_i = static_cast<std::uint8_t>(garbage >> 8U & 1U);
        if (pins.io_req_o != 0 && pins.rst_i == 0 && is_ready && !is_output(pins.io_device_o)) {
            offer_code(pins, garbage);
        }
    }
    /// Just before the edge.
    void serve(const Pins& pins) {
        if (pins.io_req_o != 0 || waiting_) {
            serve_request(pins);
        }
    }

    /// The codes that have moved. Whoever looks at them takes them away.
    std::vector<Request> transfers;

private:
    struct Tape {
        Bytes rows;
        std::size_t position = 0;
    };

    void offer_code(const Pins& pins, Word garbage);
    void serve_request(const Pins& pins);
    Keyboard::Status look_at(std::uint8_t device);
    std::uint8_t next_code(std::uint8_t device);

    RtlEngine& harness_;
    std::uint64_t clocks_per_word_ = 1;
    std::uint64_t clocks_to_tick_ = 0;
    std::uint64_t ticks_ = 0;
    const InputLog* input_ = nullptr;
    Keyboard keyboard_;
    Teleprinter printer_;
    std::array<Tape, 16> tapes_; ///< By device number.
    std::optional<Request> waiting_;
};

} // namespace oddcore::odra
