#pragma once

#include "oddcore/toolchain/ports.hpp"

// Each port of km_core, with its width.
#define ODDCORE_KM_PORTS(PORT)                                                                     \
    PORT(clk_i, 1)                                                                                 \
    PORT(rst_i, 1)                                                                                 \
    PORT(code_size_i, 19)                                                                          \
    PORT(data_size_i, 19)                                                                          \
    PORT(stack_size_i, 19)                                                                         \
    PORT(outd_suffix_i, 64)                                                                        \
    PORT(outd_suffix_len_i, 4)                                                                     \
    PORT(mem_req_o, 1)                                                                             \
    PORT(mem_segment_o, 2)                                                                         \
    PORT(mem_addr_o, 18)                                                                           \
    PORT(mem_we_o, 1)                                                                              \
    PORT(mem_wdata_o, 8)                                                                           \
    PORT(mem_ready_i, 1)                                                                           \
    PORT(mem_rdata_i, 8)                                                                           \
    PORT(tx_valid_o, 1)                                                                            \
    PORT(tx_data_o, 8)                                                                             \
    PORT(tx_ready_i, 1)                                                                            \
    PORT(rx_req_o, 1)                                                                              \
    PORT(rx_take_o, 1)                                                                             \
    PORT(rx_valid_i, 1)                                                                            \
    PORT(rx_data_i, 8)                                                                             \
    PORT(rx_end_i, 1)                                                                              \
    PORT(stopped_o, 1)                                                                             \
    PORT(fault_o, 3)                                                                               \
    PORT(peek_sel_i, 3)                                                                            \
    PORT(peek_data_o, 32)                                                                          \
    PORT(retire_valid_o, 1)                                                                        \
    PORT(retire_last_o, 1)                                                                         \
    PORT(retire_ip_o, 32)                                                                          \
    PORT(retire_insn_o, 48)                                                                        \
    PORT(retire_next_ip_o, 32)                                                                     \
    PORT(retire_rd_o, 3)                                                                           \
    PORT(retire_rd_value_o, 32)                                                                    \
    PORT(retire_sp_o, 32)                                                                          \
    PORT(retire_flags_o, 3)                                                                        \
    PORT(retire_halt_o, 1)                                                                         \
    PORT(retire_fault_o, 3)                                                                        \
    PORT(retire_fault_addr_o, 32)                                                                  \
    PORT(retire_mem_size_o, 3)                                                                     \
    PORT(retire_mem_segment_o, 2)                                                                  \
    PORT(retire_mem_addr_o, 18)                                                                    \
    PORT(retire_mem_value_o, 32)                                                                   \
    PORT(retire_io_o, 2)                                                                           \
    PORT(retire_io_byte_o, 8)

namespace oddcore::km {

ODDCORE_DECLARE_CORE(ODDCORE_KM_PORTS)

} // namespace oddcore::km
