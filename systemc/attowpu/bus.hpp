#pragma once

#include "oddcore/systemc/attowpu/core.hpp"
#include "oddcore/systemc/attowpu/unit.hpp"

#include <vector>

#include <array>
#include <memory>

namespace oddcore::attowpu {

/// Routes commands to units by address, and forms the wired AND of their outputs.
class Bus : public sc_core::sc_module {
public:
    /// From the processor. An address is a unit's times 256, plus one of the unit protocol's.
    /// A wake goes to each unit that is due, whatever unit the address names.
    tlm_utils::passthrough_target_socket<Bus> socket{"socket"};

    explicit Bus(const sc_core::sc_module_name& name);
    ~Bus() override;

    /// During elaboration. Throws std::invalid_argument if the address is taken.
    void attach(std::uint8_t address, Unit& unit);

    /// Releases the bus and resets every unit. Of the first 16, those not in `present` are cut off.
    void reset(const Config& config, std::uint16_t present);

    /// Every unit. Of those from 10H up it also keeps the outputs and alarms, which the others
    /// can tell again from their registers.
    void archive(Archive archive);

    const BusLines& lines() const { return lines_; }

private:
    struct Tap;

    void route(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    void update_lines();

    std::vector<std::unique_ptr<Tap>> taps_;
    std::array<Tap*, 256> by_address_{};
    BusLines lines_;
};

} // namespace oddcore::attowpu
