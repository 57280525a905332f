#include "loop.hpp"
#include "oddcore/isa/letters/memory.hpp"

#include <Vletters_core.h>

namespace oddcore::bare {

Outcome run_letters(const Task& task) {
    Bytes cells = letters::cells_at_reset(task.image, task.config);

    Vletters_core core;
    core.start_i = letters::start_of(task.config);
    core.mem_ready_i = core.tx_ready_i = 1;
    pulse_reset(core);

    Outcome outcome;
    for (std::uint8_t read_data = 0; outcome.steps < task.steps && core.stopped_o == 0;
         ++outcome.clocks) {
        core.mem_rdata_i = read_data;
        set_clock(core, 0);
        if (core.mem_req_o != 0) {
            access(cells[core.mem_addr_o], core.mem_we_o, core.mem_wdata_o, read_data);
        }
        if (core.tx_valid_o != 0) {
            outcome.output += letters::name_of(core.tx_data_o);
        }
        outcome.steps += core.retire_valid_o;
        set_clock(core, 1);
    }
    return outcome;
}

} // namespace oddcore::bare
