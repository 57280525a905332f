#pragma once

#include "oddcore/lockstep/bound/roles.hpp"

namespace oddcore {

/// A stream of bytes each way, on whichever of the tx_ and rx_ pins a core has. An input byte that
/// is offered stays until it is taken.
class PlainConsole : public Surroundings {
public:
    /// `character_of` gives what a code prints.
    PlainConsole(const Setup& setup, char (*character_of)(std::uint8_t code));

    void drive() override;
    bool serve(std::vector<SentCode>& sent, bool has_stopped) override;
    Hunger hunger() override;
    void archive(Archive& archive) override;

private:
    bool has_input() const { return harness_.progress().input_position < input_.bytes.size(); }
    bool is_asked() const { return !asks_ || rx_req_ != 0; }

    RtlEngine& harness_;
    const InputLog& input_;
    char (*character_of_)(std::uint8_t);
    std::uint8_t &tx_valid_, &tx_data_, &tx_ready_;
    std::uint8_t &rx_req_, &rx_take_, &rx_valid_, &rx_data_, &rx_end_;
    bool waits_to_send_;
    bool reads_;
    bool asks_;
    bool waits_to_read_;
    bool is_answering_ = false;
    std::optional<std::uint8_t> waiting_output_;
};

} // namespace oddcore
