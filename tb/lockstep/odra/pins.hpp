#pragma once

#include "oddcore/tb/lockstep/rtl_core.hpp"

#include <cstdint>
#include <memory>

// Each port of odra_core, with the C++ type that Verilator gives its width.
#define ODDCORE_ODRA_PORTS(PORT)                                                                   \
    PORT(std::uint8_t, clk_i)                                                                      \
    PORT(std::uint8_t, rst_i)                                                                      \
    PORT(std::uint8_t, ferrite_i)                                                                  \
    PORT(std::uint8_t, umcs_i)                                                                     \
    PORT(std::uint8_t, interleave_i)                                                               \
    PORT(std::uint16_t, start_i)                                                                   \
    PORT(std::uint16_t, protect_i)                                                                 \
    PORT(std::uint8_t, shift_time_i)                                                               \
    PORT(std::uint8_t, long_divide_time_i)                                                         \
    PORT(std::uint8_t, multiply_time_i)                                                            \
    PORT(std::uint8_t, divide_time_i)                                                              \
    PORT(std::uint8_t, float_add_time_i)                                                           \
    PORT(std::uint8_t, float_multiply_time_i)                                                      \
    PORT(std::uint8_t, float_divide_time_i)                                                        \
    PORT(std::uint16_t, reader_period_i)                                                           \
    PORT(std::uint16_t, punch_period_i)                                                            \
    PORT(std::uint16_t, teleprinter_period_i)                                                      \
    PORT(std::uint64_t, keys_i)                                                                    \
    PORT(std::uint8_t, tick_i)                                                                     \
    PORT(std::uint8_t, tick_ready_o)                                                               \
    PORT(std::uint8_t, mem_req_o)                                                                  \
    PORT(std::uint8_t, mem_we_o)                                                                   \
    PORT(std::uint8_t, mem_hidden_o)                                                               \
    PORT(std::uint16_t, mem_addr_o)                                                                \
    PORT(std::uint64_t, mem_wdata_o)                                                               \
    PORT(std::uint8_t, mem_ready_i)                                                                \
    PORT(std::uint64_t, mem_rdata_i)                                                               \
    PORT(std::uint8_t, io_req_o)                                                                   \
    PORT(std::uint8_t, io_device_o)                                                                \
    PORT(std::uint8_t, io_probe_o)                                                                 \
    PORT(std::uint8_t, io_wdata_o)                                                                 \
    PORT(std::uint8_t, io_ready_i)                                                                 \
    PORT(std::uint8_t, io_rdata_i)                                                                 \
    PORT(std::uint8_t, io_empty_i)                                                                 \
    PORT(std::uint8_t, stopped_o)                                                                  \
    PORT(std::uint8_t, peek_sel_i)                                                                 \
    PORT(std::uint64_t, peek_data_o)                                                               \
    PORT(std::uint8_t, retire_valid_o)                                                             \
    PORT(std::uint64_t, retire_time_o)                                                             \
    PORT(std::uint16_t, retire_address_o)                                                          \
    PORT(std::uint64_t, retire_insn_o)                                                             \
    PORT(std::uint8_t, retire_from_r_o)                                                            \
    PORT(std::uint8_t, retire_to_r_o)                                                              \
    PORT(std::uint16_t, retire_next_o)                                                             \
    PORT(std::uint8_t, retire_find_instruction_o)                                                  \
    PORT(std::uint16_t, retire_find_operand_o)                                                     \
    PORT(std::uint64_t, retire_a_o)                                                                \
    PORT(std::uint64_t, retire_m_o)                                                                \
    PORT(std::uint8_t, retire_exponent_o)                                                          \
    PORT(std::uint8_t, retire_flags_o)                                                             \
    PORT(std::uint16_t, retire_b_o)                                                                \
    PORT(std::uint8_t, retire_write_o)                                                             \
    PORT(std::uint16_t, retire_write_address_o)                                                    \
    PORT(std::uint64_t, retire_write_value_o)                                                      \
    PORT(std::uint8_t, retire_io_o)                                                                \
    PORT(std::uint8_t, retire_io_value_o)                                                          \
    PORT(std::uint8_t, retire_stop_o)                                                              \
    PORT(std::uint8_t, retire_last_o)

namespace oddcore::odra {

struct Pins {
    ODDCORE_ODRA_PORTS(ODDCORE_DECLARE_PIN)

    template <class Top>
    static Pins of(Top& top) {
        return {ODDCORE_ODRA_PORTS(ODDCORE_PIN_OF_TOP)};
    }
};

/// A core just powered up. The RTL library that a program links defines this.
std::unique_ptr<RtlCore<Pins>> make_core(int seed);

} // namespace oddcore::odra
