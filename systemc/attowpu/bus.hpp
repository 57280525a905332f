#pragma once

#include "oddcore/systemc/attowpu/core.hpp"
#include "oddcore/systemc/attowpu/unit.hpp"

#include <array>
#include <memory>
#include <utility>
#include <vector>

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

    /// Whether a command to this address reaches a unit.
    bool answers(std::uint8_t address) const { return answers_[address]; }

    /// What a transaction from one of the first 16 units does, for the fast path to call directly.
    void set_levels(std::size_t unit, std::uint32_t levels) {
        if (levels_[unit] != levels) {
            levels_[unit] = levels;
            quartets_[unit / 4] = and_of_four(&levels_[unit / 4 * 4]);
            lines_.data = and_of_four(quartets_.data()) & own_levels_;
        }
    }
    void set_alarm(std::size_t unit, std::uint64_t attocycle) {
        if (std::exchange(alarms_[unit], attocycle) != attocycle) {
            update_lines();
        }
    }

private:
    struct Tap;

    void route(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    void update_lines();
    static std::uint32_t and_of_four(const std::uint32_t* levels) {
        return levels[0] & levels[1] & levels[2] & levels[3];
    }

    std::vector<std::unique_ptr<Tap>> taps_;
    std::array<Tap*, 256> by_address_{};
    BusLines lines_;
    /// Parts of the wired AND, so that one change need not go through all the units.
    std::array<std::uint32_t, 4> quartets_{};
    std::uint32_t own_levels_ = released;
    // By address:
    std::array<std::uint32_t, 256> levels_{};
    std::array<std::uint64_t, 256> alarms_{};
    std::array<bool, 256> answers_{};
};

} // namespace oddcore::attowpu
