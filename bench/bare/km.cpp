#include "loop.hpp"
#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/settings.hpp"

#include <Vkm_core.h>

namespace oddcore::bare {

Outcome run_km(const Task& task) {
    const std::vector<MemoryShape> shapes = km::memories(task.config);
    std::array segments{bytes_of(task.image, shapes[0]), bytes_of(task.image, shapes[1]),
                        bytes_of(task.image, shapes[2])};
    const std::string& suffix = task.config.text(km::outd_suffix_key);
    const std::string& input = task.input.bytes;

    Vkm_core core;
    core.code_size_i = static_cast<std::uint32_t>(shapes[0].words);
    core.data_size_i = static_cast<std::uint32_t>(shapes[1].words);
    core.stack_size_i = static_cast<std::uint32_t>(shapes[2].words);
    core.outd_suffix_i = km::read_little_endian(as_bytes(suffix));
    core.outd_suffix_len_i = static_cast<std::uint8_t>(suffix.size());
    core.mem_ready_i = core.tx_ready_i = 1;
    pulse_reset(core);

    Outcome outcome;
    std::uint8_t read_data = 0;
    for (std::size_t position = 0; outcome.steps < task.steps && core.stopped_o == 0;
         ++outcome.clocks) {
        core.mem_rdata_i = read_data;
        core.rx_valid_i = position < input.size() ? core.rx_req_o : 0;
        core.rx_end_i = core.rx_req_o ^ core.rx_valid_i;
        core.rx_data_i = static_cast<std::uint8_t>(input[position]);
        set_clock(core, 0);
        if (core.mem_req_o != 0) {
            access(segments[core.mem_segment_o].span()[core.mem_addr_o], core.mem_we_o,
                   core.mem_wdata_o, read_data);
        }
        if (core.tx_valid_o != 0) {
            outcome.output += static_cast<char>(core.tx_data_o);
        }
        position += core.rx_take_o & core.rx_valid_i;
        outcome.steps += core.retire_valid_o & core.retire_last_o;
        set_clock(core, 1);
    }
    return outcome;
}

} // namespace oddcore::bare
