#include "loop.hpp"
#include "oddcore/isa/attowpu/settings.hpp"

#include <Vattowpu_core.h>

namespace oddcore::bare {

Outcome run_attowpu(const Task& task) {
    using namespace attowpu;
    const std::vector<MemoryShape> shapes = memories(task.config);
    ZeroedBytes code = bytes_of(task.image, shapes[attocode_memory]);
    std::array data{bytes_of(task.image, shapes[a_memory]), bytes_of(task.image, shapes[b_memory])};
    std::vector<std::uint32_t> lcd(shapes[lcd_memory].words);

    Vattowpu_core core;
    core.units_i = present_units(task.config);
    core.attocode_size_i = static_cast<std::uint32_t>(code.size());
    core.memory_a_size_i = static_cast<std::uint32_t>(data[0].size());
    core.memory_b_size_i = static_cast<std::uint32_t>(data[1].size());
    core.memory_b_writable_i = core.code_ready_i = core.mem_ready_i = core.lcd_ready_i = 1;
    core.clock_hz_i = static_cast<std::uint32_t>(task.config.number(keys::clock_hz));
    pulse_reset(core);

    Outcome outcome;
    std::uint8_t code_data = 0;
    std::uint8_t memory_data = 0;
    std::uint32_t lcd_data = 0;
    for (; outcome.steps < task.steps && core.stopped_o == 0; ++outcome.clocks) {
        core.code_rdata_i = code_data;
        core.mem_rdata_i = memory_data;
        core.lcd_rdata_i = lcd_data;
        set_clock(core, 0);
        if (core.code_req_o != 0) {
            access(code.span()[core.code_addr_o], core.code_we_o, core.code_wdata_o, code_data);
        }
        if (core.mem_req_o != 0) {
            access(data[core.mem_select_o].span()[core.mem_addr_o], core.mem_we_o, core.mem_wdata_o,
                   memory_data);
        }
        if (core.lcd_req_o != 0) {
            access(lcd[core.lcd_addr_o], core.lcd_we_o, core.lcd_wdata_o, lcd_data);
        }
        set_clock(core, 1);
        outcome.steps += core.retire_valid_o;
    }
    return outcome;
}

} // namespace oddcore::bare
