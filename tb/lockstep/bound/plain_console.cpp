#include "oddcore/lockstep/bound/plain_console.hpp"

namespace oddcore {

PlainConsole::PlainConsole(const Setup& setup, char (*character_of)(std::uint8_t))
    : harness_(setup.harness), input_(setup.input), character_of_(character_of),
      tx_valid_(pin_of<1>(setup.pins, "tx_valid_o")), tx_data_(pin_of<8>(setup.pins, "tx_data_o")),
      tx_ready_(pin_of<1>(setup.pins, "tx_ready_i")), rx_req_(pin_of<1>(setup.pins, "rx_req_o")),
      rx_take_(pin_of<1>(setup.pins, "rx_take_o")), rx_valid_(pin_of<1>(setup.pins, "rx_valid_i")),
      rx_data_(pin_of<8>(setup.pins, "rx_data_i")), rx_end_(pin_of<1>(setup.pins, "rx_end_i")),
      waits_to_send_(setup.pins.has("tx_ready_i")), reads_(setup.pins.has("rx_data_i")),
      asks_(setup.pins.has("rx_req_o")), waits_to_read_(setup.pins.has("rx_valid_i")) {}

void PlainConsole::drive() {
    tx_ready_ = !waits_to_send_ || harness_.ready() ? 1 : 0;
    if (!reads_) {
        return;
    }
    is_answering_ = !waits_to_read_ || (is_asked() && (is_answering_ || harness_.ready()));
    rx_valid_ = is_answering_ && has_input() ? 1 : 0;
    rx_end_ = is_answering_ && !has_input() && input_.ended ? 1 : 0;
    rx_data_ = static_cast<std::uint8_t>(
        rx_valid_ != 0 ? static_cast<unsigned>(input_.bytes[harness_.progress().input_position])
                       : harness_.noise());
}

bool PlainConsole::serve(std::vector<SentCode>& sent, bool /*has_stopped*/) {
    if (const std::optional<std::uint8_t> code = harness_.handshake(
            waiting_output_, tx_valid_ != 0 ? std::optional(tx_data_) : std::nullopt, tx_ready_,
            "its console output")) {
        harness_.progress().output += character_of_(*code);
        sent.push_back({0, *code});
    }
    if (rx_take_ != 0 && rx_valid_ != 0) {
        ++harness_.progress().input_position;
        is_answering_ = false;
    }
    return waiting_output_.has_value();
}

Surroundings::Hunger PlainConsole::hunger() {
    if (!reads_ || has_input() || input_.ended) {
        return Hunger::none;
    }
    return !waits_to_read_ ? Hunger::blocked : is_asked() ? Hunger::maybe : Hunger::none;
}

void PlainConsole::archive(Archive& archive) {
    archive.number("is_answering", is_answering_);
    archive.number("waiting_output", waiting_output_);
}

} // namespace oddcore
