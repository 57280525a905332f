#include "loop.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/lockstep/odra/straps.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"

#include <Vodra_core.h>

namespace oddcore::bare {

/// No reader has a tape, and what is punched is lost.
Outcome run_odra(const Task& task) {
    using namespace odra;
    std::vector<std::vector<std::uint64_t>> words;
    for (const MemoryShape& shape : memories(task.config)) {
        words.push_back(shape.unpack(task.image.flatten(shape)));
        words.back().resize(shape.words);
    }
    Keyboard keyboard;
    Teleprinter printer;
    std::size_t position = 0;

    Vodra_core core;
    drive_straps(core, Hardware::of(task.config), start_address(task.image, task.config));
    core.tick_i = core.mem_ready_i = core.io_ready_i = 1;
    pulse_reset(core);
    core.eval();

    Outcome outcome;
    for (std::uint64_t read_data = 0; outcome.steps < task.steps && core.stopped_o == 0;
         ++outcome.clocks) {
        core.mem_rdata_i = read_data;
        if (core.io_req_o != 0) {
            const bool types = core.io_device_o == keyboard_number &&
                               keyboard.look(task.input, position) == Keyboard::Status::has_code;
            core.io_empty_i = types ? 0 : 1;
            core.io_rdata_i = types && core.io_probe_o == 0 ? keyboard.take() : 0;
            if (core.io_device_o == printer_number) {
                print_code(printer, core.io_wdata_o % 32U, outcome.output);
            }
        }
        set_clock(core, 0);
        if (core.mem_req_o != 0) {
            access(words[core.mem_hidden_o][core.mem_addr_o], core.mem_we_o, core.mem_wdata_o,
                   read_data);
        }
        outcome.steps += core.retire_valid_o & core.retire_last_o;
        set_clock(core, 1);
    }
    return outcome;
}

} // namespace oddcore::bare
