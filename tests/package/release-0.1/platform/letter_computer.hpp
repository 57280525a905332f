#pragma once

#include "letter_devices.hpp"

#include <Vletters_core.h>

#include <deque>

/// The letter CPU's RTL, wired pin by pin to a clock, a memory and a console.
class LetterComputer : public sc_core::sc_module {
public:
    sc_core::sc_fifo_out<char> characters{"characters"};

    LetterComputer(const sc_core::sc_module_name& name, std::string_view program)
        : sc_module(name), memory_("memory", program) {
        wire(clock_, core_.clk_i, memory_.clock, console_.clock);
        wire(reset_, core_.rst_i);
        wire(new_letter(1), core_.start_i); // A

        wire(new_bit(), core_.mem_req_o, memory_.request);
        wire(new_bit(), core_.mem_we_o, memory_.write);
        wire(new_bit(), core_.mem_ready_i, memory_.ready);
        wire(new_letter(), core_.mem_addr_o, memory_.address);
        wire(new_letter(), core_.mem_wdata_o, memory_.write_data);
        wire(new_letter(), core_.mem_rdata_i, memory_.read_data);

        wire(new_bit(), core_.tx_valid_o, console_.valid);
        wire(new_bit(), core_.tx_ready_i, console_.ready);
        wire(new_bit(), core_.stopped_o, console_.stopped);
        wire(new_letter(), core_.tx_data_o, console_.data);
        console_.characters(characters);

        // SystemC wants every port bound, even those that only a checker reads.
        wire(new_letter(), core_.peek_sel_i);
        for (auto* port : {&core_.retire_valid_o, &core_.retire_write_o, &core_.retire_out_o,
                           &core_.retire_halt_o}) {
            wire(new_bit(), *port);
        }
        for (auto* port :
             {&core_.fault_o, &core_.peek_data_o, &core_.retire_ip_o, &core_.retire_opcode_o,
              &core_.retire_first_o, &core_.retire_second_o, &core_.retire_next_ip_o,
              &core_.retire_rd_o, &core_.retire_rd_value_o, &core_.retire_comparison_o,
              &core_.retire_write_addr_o, &core_.retire_write_value_o, &core_.retire_out_value_o,
              &core_.retire_fault_o}) {
            wire(new_letter(), *port);
        }

        SC_HAS_PROCESS(LetterComputer);
        SC_THREAD(end_reset);
    }

private:
    template <class Signal, class... Ports>
    static void wire(Signal& signal, Ports&... ports) {
        (ports.bind(signal), ...);
    }
    sc_core::sc_signal<bool>& new_bit() { return bits_.emplace_back(); }
    sc_core::sc_signal<Letter>& new_letter(Letter value = 0) {
        return letters_.emplace_back(sc_core::sc_gen_unique_name("letter"), value);
    }

    void end_reset() {
        wait(2 * clock_.period());
        wait(clock_.negedge_event());
        reset_ = false;
    }

    sc_core::sc_clock clock_{"clock", 1, sc_core::SC_US};
    sc_core::sc_signal<bool> reset_{"reset", true};
    std::deque<sc_core::sc_signal<bool>> bits_;
    std::deque<sc_core::sc_signal<Letter>> letters_;
    Vletters_core core_{"core"};
    LetterMemory memory_;
    LetterConsole console_{"console"};
};
