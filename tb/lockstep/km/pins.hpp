#pragma once

#include "oddcore/tb/lockstep/rtl_core.hpp"

#include <cstdint>
#include <memory>

// Each port of km_core, with the C++ type that Verilator gives its width.
#define ODDCORE_KM_PORTS(PORT)                                                                     \
    PORT(std::uint8_t, clk_i)                                                                      \
    PORT(std::uint8_t, rst_i)                                                                      \
    PORT(std::uint32_t, code_size_i)                                                               \
    PORT(std::uint32_t, data_size_i)                                                               \
    PORT(std::uint32_t, stack_size_i)                                                              \
    PORT(std::uint64_t, outd_suffix_i)                                                             \
    PORT(std::uint8_t, outd_suffix_len_i)                                                          \
    PORT(std::uint8_t, mem_req_o)                                                                  \
    PORT(std::uint8_t, mem_segment_o)                                                              \
    PORT(std::uint32_t, mem_addr_o)                                                                \
    PORT(std::uint8_t, mem_we_o)                                                                   \
    PORT(std::uint8_t, mem_wdata_o)                                                                \
    PORT(std::uint8_t, mem_ready_i)                                                                \
    PORT(std::uint8_t, mem_rdata_i)                                                                \
    PORT(std::uint8_t, tx_valid_o)                                                                 \
    PORT(std::uint8_t, tx_data_o)                                                                  \
    PORT(std::uint8_t, tx_ready_i)                                                                 \
    PORT(std::uint8_t, rx_req_o)                                                                   \
    PORT(std::uint8_t, rx_take_o)                                                                  \
    PORT(std::uint8_t, rx_valid_i)                                                                 \
    PORT(std::uint8_t, rx_data_i)                                                                  \
    PORT(std::uint8_t, rx_end_i)                                                                   \
    PORT(std::uint8_t, stopped_o)                                                                  \
    PORT(std::uint8_t, fault_o)                                                                    \
    PORT(std::uint8_t, peek_sel_i)                                                                 \
    PORT(std::uint32_t, peek_data_o)                                                               \
    PORT(std::uint8_t, retire_valid_o)                                                             \
    PORT(std::uint8_t, retire_last_o)                                                              \
    PORT(std::uint32_t, retire_ip_o)                                                               \
    PORT(std::uint64_t, retire_insn_o)                                                             \
    PORT(std::uint32_t, retire_next_ip_o)                                                          \
    PORT(std::uint8_t, retire_rd_o)                                                                \
    PORT(std::uint32_t, retire_rd_value_o)                                                         \
    PORT(std::uint32_t, retire_sp_o)                                                               \
    PORT(std::uint8_t, retire_flags_o)                                                             \
    PORT(std::uint8_t, retire_halt_o)                                                              \
    PORT(std::uint8_t, retire_fault_o)                                                             \
    PORT(std::uint32_t, retire_fault_addr_o)                                                       \
    PORT(std::uint8_t, retire_mem_size_o)                                                          \
    PORT(std::uint8_t, retire_mem_segment_o)                                                       \
    PORT(std::uint32_t, retire_mem_addr_o)                                                         \
    PORT(std::uint32_t, retire_mem_value_o)                                                        \
    PORT(std::uint8_t, retire_io_o)                                                                \
    PORT(std::uint8_t, retire_io_byte_o)

namespace oddcore::km {

struct Pins {
    ODDCORE_KM_PORTS(ODDCORE_DECLARE_PIN)

    template <class Top>
    static Pins of(Top& top) {
        return {ODDCORE_KM_PORTS(ODDCORE_PIN_OF_TOP)};
    }
};

/// A core just powered up. The RTL library that a program links defines this.
std::unique_ptr<RtlCore<Pins>> make_core(int seed);

} // namespace oddcore::km
