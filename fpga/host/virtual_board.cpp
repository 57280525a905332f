#include "oddcore/board/virtual_board.hpp"

#include "oddcore/board/top.hpp"
#include "oddcore/run/board_settings.hpp"

#include <algorithm>

namespace oddcore::board {
namespace {

constexpr std::array<Port, 6> board_ports{
    {{"clk_i"}, {"uart_rx_i"}, {"uart_tx_o"}, {"button_n_i"}, {"led_red_n_o"}, {"led_green_n_o"}}};

/// More than the reset after configuration takes, or a core to clear its registers after its own.
constexpr std::uint64_t clocks_in_batch = 1024;

std::unique_ptr<Circuit> configured_circuit(const Machine& machine, const Config& config,
                                            const MessageSink& tell) {
    const CircuitMaker make = Top(machine, config).synthesize(tell).simulate(board_ports, tell);
    return make(static_cast<int>(config.number("rtl.seed")));
}

} // namespace

VirtualBoard::VirtualBoard(const Machine& machine, const Config& config, const MessageSink& tell)
    : circuit_(configured_circuit(machine, config, tell)), clock_(pin_of<1>(*circuit_, "clk_i")),
      rx_(pin_of<1>(*circuit_, "uart_rx_i")), tx_(pin_of<1>(*circuit_, "uart_tx_o")),
      red_off_(pin_of<1>(*circuit_, "led_red_n_o")),
      green_off_(pin_of<1>(*circuit_, "led_green_n_o")), rate_{config.number(clock_key),
                                                               config.number(baud_key)},
      terminal_(SerialPort::pseudo_terminal(rate_.baud)) {
    pin_of<1>(*circuit_, "button_n_i") = 1;
    run_clocks();
}

// The board has no timeouts, so a clock that stands still changes nothing that a host could see.
bool VirtualBoard::only_waits_for_host() const {
    const bool runs = green_off_ == 0 && red_off_ != 0;
    return busy_clocks_ == 0 && sender_.bytes_left() == 0 && (!runs || stalled_);
}

void VirtualBoard::serve() {
    if (sender_.bytes_left() < most_frame_data) {
        const Bytes bytes = terminal_.read(Seconds(only_waits_for_host() ? 1 : 0));
        // As on a wire, a host that sets another rate is not understood.
        if (const std::uint64_t baud = bytes.empty() ? 0 : terminal_.baud(); baud != 0) {
            rate_.baud = baud;
            sender_.send(bytes);
            overhear_request(bytes);
        }
    }
    if (!only_waits_for_host()) {
        run_clocks();
    }
}

void VirtualBoard::run_clocks() {
    const std::uint64_t clocks_per_byte = 10 * rate_.clock_hz / rate_.baud;
    Bytes received;
    for (std::uint64_t i = 0; i < clocks_in_batch; ++i) {
        if (sender_.bytes_left() != 0) {
            busy_clocks_ = most_request_clocks + 2 * clocks_per_byte;
            stalled_ = false;
        }
        rx_ = sender_.tick(rate_);
        for (const std::uint8_t level : std::array<std::uint8_t, 2>{0, 1}) {
            clock_ = level;
            circuit_->evaluate();
        }
        busy_clocks_ -= busy_clocks_ != 0 ? 1 : 0;
        if (const std::optional<std::uint8_t> byte = receiver_.tick(rate_, tx_)) {
            received.push_back(*byte);
            overhear_reply(*byte);
            busy_clocks_ = clocks_in_batch + 2 * clocks_per_byte;
        }
    }
    terminal_.write(received);
}

void VirtualBoard::overhear_request(ByteSpan bytes) {
    for (const std::uint8_t byte : bytes) {
        if (std::optional<Bytes> request = requests_.take(byte)) {
            last_request_ = std::move(*request);
        }
    }
}

// No pin shows that a running core waits for the host, but the status that the host reads does.
void VirtualBoard::overhear_reply(std::uint8_t byte) {
    const std::optional<Bytes> reply = replies_.take(byte);
    if (reply && reply->size() == tag_bytes + Status::bytes) {
        Bytes asked = request_header(Command::read, status_address, Status::bytes);
        append_number(asked, number_at(*reply, 0, tag_bytes), tag_bytes);
        stalled_ = asked == last_request_ &&
                   Status::from(ByteSpan(*reply).subspan(tag_bytes)).waiting != 0;
    }
}

} // namespace oddcore::board
