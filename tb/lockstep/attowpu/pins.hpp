#pragma once

#include "oddcore/tb/lockstep/rtl_core.hpp"

#include <cstdint>
#include <memory>

// Each port of attowpu_core, with the C++ type that Verilator gives its width.
#define ODDCORE_ATTOWPU_PORTS(PORT)                                                                \
    PORT(std::uint8_t, clk_i)                                                                      \
    PORT(std::uint8_t, rst_i)                                                                      \
    PORT(std::uint16_t, units_i)                                                                   \
    PORT(std::uint32_t, attocode_size_i)                                                           \
    PORT(std::uint32_t, memory_a_size_i)                                                           \
    PORT(std::uint32_t, memory_b_size_i)                                                           \
    PORT(std::uint8_t, memory_b_writable_i)                                                        \
    PORT(std::uint32_t, clock_hz_i)                                                                \
    PORT(std::uint8_t, key_byte_mode_i)                                                            \
    PORT(std::uint8_t, code_req_o)                                                                 \
    PORT(std::uint8_t, code_we_o)                                                                  \
    PORT(std::uint32_t, code_addr_o)                                                               \
    PORT(std::uint8_t, code_wdata_o)                                                               \
    PORT(std::uint8_t, code_ready_i)                                                               \
    PORT(std::uint8_t, code_rdata_i)                                                               \
    PORT(std::uint8_t, mem_req_o)                                                                  \
    PORT(std::uint8_t, mem_we_o)                                                                   \
    PORT(std::uint8_t, mem_select_o)                                                               \
    PORT(std::uint32_t, mem_addr_o)                                                                \
    PORT(std::uint8_t, mem_wdata_o)                                                                \
    PORT(std::uint8_t, mem_ready_i)                                                                \
    PORT(std::uint8_t, mem_rdata_i)                                                                \
    PORT(std::uint8_t, lcd_req_o)                                                                  \
    PORT(std::uint8_t, lcd_we_o)                                                                   \
    PORT(std::uint16_t, lcd_addr_o)                                                                \
    PORT(std::uint32_t, lcd_wdata_o)                                                               \
    PORT(std::uint8_t, lcd_ready_i)                                                                \
    PORT(std::uint32_t, lcd_rdata_i)                                                               \
    PORT(std::uint32_t, keys_i)                                                                    \
    PORT(std::uint16_t, numeric_keys_i)                                                            \
    PORT(std::uint32_t, switches0_i)                                                               \
    PORT(std::uint32_t, switches1_i)                                                               \
    PORT(std::uint32_t, switches2_i)                                                               \
    PORT(std::uint32_t, switches3_i)                                                               \
    PORT(std::uint32_t, leds0_o)                                                                   \
    PORT(std::uint32_t, leds1_o)                                                                   \
    PORT(std::uint32_t, leds2_o)                                                                   \
    PORT(std::uint32_t, leds3_o)                                                                   \
    PORT(std::uint8_t, lcd_shown_o)                                                                \
    PORT(std::uint16_t, speaker_frequency_o)                                                       \
    PORT(std::uint8_t, speaker_o)                                                                  \
    PORT(std::uint8_t, stopped_o)                                                                  \
    PORT(std::uint8_t, hold_i)                                                                     \
    PORT(std::uint8_t, peek_memory_i)                                                              \
    PORT(std::uint8_t, peek_addr_i)                                                                \
    PORT(std::uint32_t, peek_data_o)                                                               \
    PORT(std::uint8_t, retire_valid_o)                                                             \
    PORT(std::uint32_t, retire_address_o)                                                          \
    PORT(std::uint8_t, retire_insn_o)                                                              \
    PORT(std::uint64_t, retire_bus_o)                                                              \
    PORT(std::uint32_t, retire_next_address_o)                                                     \
    PORT(std::uint8_t, retire_halt_o)                                                              \
    PORT(std::uint8_t, retire_command_o)                                                           \
    PORT(std::uint32_t, retire_data_o)                                                             \
    PORT(std::uint8_t, retire_control_o)                                                           \
    PORT(std::uint32_t, retire_reg0_o)                                                             \
    PORT(std::uint32_t, retire_reg1_o)                                                             \
    PORT(std::uint32_t, retire_reg2_o)                                                             \
    PORT(std::uint8_t, retire_clear_o)                                                             \
    PORT(std::uint8_t, retire_write_size_o)                                                        \
    PORT(std::uint32_t, retire_write_address_o)                                                    \
    PORT(std::uint32_t, retire_write_value_o)                                                      \
    PORT(std::uint8_t, retire_queue_step_o)                                                        \
    PORT(std::uint8_t, retire_queue_address_o)                                                     \
    PORT(std::uint32_t, retire_queue_value_o)

namespace oddcore::attowpu {

struct Pins {
    ODDCORE_ATTOWPU_PORTS(ODDCORE_DECLARE_PIN)

    template <class Top>
    static Pins of(Top& top) {
        return {ODDCORE_ATTOWPU_PORTS(ODDCORE_PIN_OF_TOP)};
    }
};

/// A core just powered up. The RTL library that a program links defines this.
std::unique_ptr<RtlCore<Pins>> make_core(int seed);

} // namespace oddcore::attowpu
