#pragma once

#include "oddcore/board/protocol.hpp"
#include "oddcore/board/serial_port.hpp"
#include "oddcore/board/uart.hpp"
#include "oddcore/run/machine.hpp"
#include "oddcore/toolchain/design.hpp"

namespace oddcore::board {

/// The netlist of a machine's bitstream, simulated at its pins behind a pseudo-terminal.
class VirtualBoard {
public:
    /// It has come out of reset, with garbage in its memories that `rtl.seed` chooses.
    VirtualBoard(const Machine& machine, const Config& config, const MessageSink& tell);

    /// What a host opens.
    const std::string& device() const { return terminal_.name(); }

    /// Simulates a few milliseconds' worth, or, if only the host can make anything happen, sleeps
    /// until it does or a signal comes, for a second at most.
    void serve();

private:
    bool only_waits_for_host() const;
    void run_clocks();
    void overhear_request(ByteSpan bytes);
    void overhear_reply(std::uint8_t byte);

    std::unique_ptr<Circuit> circuit_;
    std::uint8_t& clock_;
    std::uint8_t& rx_;
    const std::uint8_t& tx_;
    const std::uint8_t& red_off_;
    const std::uint8_t& green_off_;

    LineRate rate_;
    SerialPort terminal_;
    UartSender sender_;
    UartReceiver receiver_;

    std::uint64_t busy_clocks_ = 0; ///< For so many more, the board may have work in hand.
    FrameReader requests_;
    FrameReader replies_;
    Bytes last_request_;
    bool stalled_ = false; ///< The last word on the line was that the core waits for a ring.
};

} // namespace oddcore::board
