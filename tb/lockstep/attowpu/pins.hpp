#pragma once

#include "oddcore/toolchain/ports.hpp"

// Each port of attowpu_core, with its width.
#define ODDCORE_ATTOWPU_PORTS(PORT)                                                                \
    PORT(clk_i, 1)                                                                                 \
    PORT(rst_i, 1)                                                                                 \
    PORT(units_i, 16)                                                                              \
    PORT(attocode_size_i, 25)                                                                      \
    PORT(memory_a_size_i, 29)                                                                      \
    PORT(memory_b_size_i, 29)                                                                      \
    PORT(memory_b_writable_i, 1)                                                                   \
    PORT(clock_hz_i, 30)                                                                           \
    PORT(key_byte_mode_i, 1)                                                                       \
    PORT(code_req_o, 1)                                                                            \
    PORT(code_we_o, 1)                                                                             \
    PORT(code_addr_o, 24)                                                                          \
    PORT(code_wdata_o, 8)                                                                          \
    PORT(code_ready_i, 1)                                                                          \
    PORT(code_rdata_i, 8)                                                                          \
    PORT(mem_req_o, 1)                                                                             \
    PORT(mem_we_o, 1)                                                                              \
    PORT(mem_select_o, 1)                                                                          \
    PORT(mem_addr_o, 28)                                                                           \
    PORT(mem_wdata_o, 8)                                                                           \
    PORT(mem_ready_i, 1)                                                                           \
    PORT(mem_rdata_i, 8)                                                                           \
    PORT(lcd_req_o, 1)                                                                             \
    PORT(lcd_we_o, 1)                                                                              \
    PORT(lcd_addr_o, 15)                                                                           \
    PORT(lcd_wdata_o, 24)                                                                          \
    PORT(lcd_ready_i, 1)                                                                           \
    PORT(lcd_rdata_i, 24)                                                                          \
    PORT(keys_i, 26)                                                                               \
    PORT(numeric_keys_i, 11)                                                                       \
    PORT(switches0_i, 32)                                                                          \
    PORT(switches1_i, 32)                                                                          \
    PORT(switches2_i, 32)                                                                          \
    PORT(switches3_i, 32)                                                                          \
    PORT(leds0_o, 32)                                                                              \
    PORT(leds1_o, 32)                                                                              \
    PORT(leds2_o, 32)                                                                              \
    PORT(leds3_o, 32)                                                                              \
    PORT(lcd_shown_o, 1)                                                                           \
    PORT(speaker_frequency_o, 16)                                                                  \
    PORT(speaker_o, 1)                                                                             \
    PORT(stopped_o, 1)                                                                             \
    PORT(hold_i, 1)                                                                                \
    PORT(peek_memory_i, 2)                                                                         \
    PORT(peek_addr_i, 8)                                                                           \
    PORT(peek_data_o, 32)                                                                          \
    PORT(retire_valid_o, 1)                                                                        \
    PORT(retire_address_o, 24)                                                                     \
    PORT(retire_insn_o, 8)                                                                         \
    PORT(retire_bus_o, 64)                                                                         \
    PORT(retire_next_address_o, 24)                                                                \
    PORT(retire_halt_o, 1)                                                                         \
    PORT(retire_command_o, 1)                                                                      \
    PORT(retire_data_o, 32)                                                                        \
    PORT(retire_control_o, 8)                                                                      \
    PORT(retire_reg0_o, 32)                                                                        \
    PORT(retire_reg1_o, 32)                                                                        \
    PORT(retire_reg2_o, 32)                                                                        \
    PORT(retire_clear_o, 1)                                                                        \
    PORT(retire_write_size_o, 3)                                                                   \
    PORT(retire_write_address_o, 28)                                                               \
    PORT(retire_write_value_o, 32)                                                                 \
    PORT(retire_queue_step_o, 2)                                                                   \
    PORT(retire_queue_address_o, 5)                                                                \
    PORT(retire_queue_value_o, 32)

namespace oddcore::attowpu {

ODDCORE_DECLARE_CORE(ODDCORE_ATTOWPU_PORTS)

} // namespace oddcore::attowpu
