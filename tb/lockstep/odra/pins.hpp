#pragma once

#include "oddcore/toolchain/ports.hpp"

// Each port of odra_core, with its width.
#define ODDCORE_ODRA_PORTS(PORT)                                                                   \
    PORT(clk_i, 1)                                                                                 \
    PORT(rst_i, 1)                                                                                 \
    PORT(ferrite_i, 1)                                                                             \
    PORT(umcs_i, 1)                                                                                \
    PORT(interleave_i, 7)                                                                          \
    PORT(start_i, 13)                                                                              \
    PORT(protect_i, 13)                                                                            \
    PORT(shift_time_i, 4)                                                                          \
    PORT(long_divide_time_i, 4)                                                                    \
    PORT(multiply_time_i, 8)                                                                       \
    PORT(divide_time_i, 8)                                                                         \
    PORT(float_add_time_i, 8)                                                                      \
    PORT(float_multiply_time_i, 8)                                                                 \
    PORT(float_divide_time_i, 8)                                                                   \
    PORT(reader_period_i, 16)                                                                      \
    PORT(punch_period_i, 16)                                                                       \
    PORT(teleprinter_period_i, 16)                                                                 \
    PORT(keys_i, 39)                                                                               \
    PORT(tick_i, 1)                                                                                \
    PORT(tick_ready_o, 1)                                                                          \
    PORT(mem_req_o, 1)                                                                             \
    PORT(mem_we_o, 1)                                                                              \
    PORT(mem_hidden_o, 1)                                                                          \
    PORT(mem_addr_o, 13)                                                                           \
    PORT(mem_wdata_o, 39)                                                                          \
    PORT(mem_ready_i, 1)                                                                           \
    PORT(mem_rdata_i, 39)                                                                          \
    PORT(io_req_o, 1)                                                                              \
    PORT(io_device_o, 4)                                                                           \
    PORT(io_probe_o, 1)                                                                            \
    PORT(io_wdata_o, 8)                                                                            \
    PORT(io_ready_i, 1)                                                                            \
    PORT(io_rdata_i, 8)                                                                            \
    PORT(io_empty_i, 1)                                                                            \
    PORT(stopped_o, 1)                                                                             \
    PORT(peek_sel_i, 4)                                                                            \
    PORT(peek_data_o, 39)                                                                          \
    PORT(retire_valid_o, 1)                                                                        \
    PORT(retire_time_o, 48)                                                                        \
    PORT(retire_address_o, 13)                                                                     \
    PORT(retire_insn_o, 39)                                                                        \
    PORT(retire_from_r_o, 1)                                                                       \
    PORT(retire_to_r_o, 1)                                                                         \
    PORT(retire_next_o, 13)                                                                        \
    PORT(retire_find_instruction_o, 8)                                                             \
    PORT(retire_find_operand_o, 16)                                                                \
    PORT(retire_a_o, 39)                                                                           \
    PORT(retire_m_o, 39)                                                                           \
    PORT(retire_exponent_o, 7)                                                                     \
    PORT(retire_flags_o, 4)                                                                        \
    PORT(retire_b_o, 13)                                                                           \
    PORT(retire_write_o, 2)                                                                        \
    PORT(retire_write_address_o, 14)                                                               \
    PORT(retire_write_value_o, 39)                                                                 \
    PORT(retire_io_o, 1)                                                                           \
    PORT(retire_io_value_o, 8)                                                                     \
    PORT(retire_stop_o, 3)                                                                         \
    PORT(retire_last_o, 1)

namespace oddcore::odra {

ODDCORE_DECLARE_CORE(ODDCORE_ODRA_PORTS)

} // namespace oddcore::odra
