#pragma once

#include "oddcore/toolchain/ports.hpp"

// Each port of letters_core, with its width.
#define ODDCORE_LETTERS_PORTS(PORT)                                                                \
    PORT(clk_i, 1)                                                                                 \
    PORT(rst_i, 1)                                                                                 \
    PORT(start_i, 5)                                                                               \
    PORT(mem_req_o, 1)                                                                             \
    PORT(mem_we_o, 1)                                                                              \
    PORT(mem_addr_o, 5)                                                                            \
    PORT(mem_wdata_o, 5)                                                                           \
    PORT(mem_ready_i, 1)                                                                           \
    PORT(mem_rdata_i, 5)                                                                           \
    PORT(tx_valid_o, 1)                                                                            \
    PORT(tx_data_o, 5)                                                                             \
    PORT(tx_ready_i, 1)                                                                            \
    PORT(stopped_o, 1)                                                                             \
    PORT(fault_o, 2)                                                                               \
    PORT(peek_sel_i, 3)                                                                            \
    PORT(peek_data_o, 5)                                                                           \
    PORT(retire_valid_o, 1)                                                                        \
    PORT(retire_ip_o, 5)                                                                           \
    PORT(retire_opcode_o, 5)                                                                       \
    PORT(retire_first_o, 5)                                                                        \
    PORT(retire_second_o, 5)                                                                       \
    PORT(retire_next_ip_o, 5)                                                                      \
    PORT(retire_rd_o, 3)                                                                           \
    PORT(retire_rd_value_o, 5)                                                                     \
    PORT(retire_comparison_o, 2)                                                                   \
    PORT(retire_write_o, 1)                                                                        \
    PORT(retire_write_addr_o, 5)                                                                   \
    PORT(retire_write_value_o, 5)                                                                  \
    PORT(retire_out_o, 1)                                                                          \
    PORT(retire_out_value_o, 5)                                                                    \
    PORT(retire_halt_o, 1)                                                                         \
    PORT(retire_fault_o, 2)

namespace oddcore::letters {

ODDCORE_DECLARE_CORE(ODDCORE_LETTERS_PORTS)

} // namespace oddcore::letters
