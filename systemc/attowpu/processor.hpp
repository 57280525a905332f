#pragma once

#include "oddcore/isa/attowpu/idle_watch.hpp"
#include "oddcore/systemc/attowpu/core.hpp"
#include "oddcore/systemc/attowpu/unit.hpp"
#include "oddcore/systemc/memory_port.hpp"
#include "oddcore/systemc/runner.hpp"

namespace oddcore::attowpu {

class FastPath;

/// The attocore as a SystemC module. An attocycle takes one period of `clock_hz`.
class Processor : public sc_core::sc_module {
public:
    Runner runner{"runner", [this] { return run(); }};
    MemoryPort attocode{"attocode", runner.local_time()};
    tlm_utils::simple_initiator_socket<Processor> bus{"bus"};
    Core core;

    Processor(const sc_core::sc_module_name& name, const BusLines& lines, Progress& progress);
    ~Processor() override;

    /// `quiet_after` is the attocycle of the last change that can come from outside.
    void reset(const Config& config, std::uint64_t quiet_after);
    /// After a restore, the next resume goes on from the restored state.
    void archive(Archive& archive);
    /// After anything was changed from outside the program.
    void note_outside_change() { idle_watch_.start_afresh(); }

private:
    friend class Core;
    friend class FastPath;

    Pause run();
    std::optional<Pause> step(bool watches_idle);
    bool send(std::uint64_t address, const Command& command, Retire& record);

    std::uint8_t fetch(std::uint32_t address) {
        std::uint8_t byte = 0;
        if (address < attocode_size_) {
            attocode.read(address, {&byte, 1});
        }
        return byte;
    }
    const BusLines& lines() const { return lines_; }
    void wake_units(const Command& now, Retire& record) {
        send(protocol::wake_address, now, record);
    }
    bool run_command(std::uint8_t unit, const Command& command, Retire& record) {
        return send(std::uint64_t{unit} << 8U | command.code, command, record);
    }

    const BusLines& lines_;
    Progress& progress_;
    FastPath* fast_path_ = nullptr; ///< If there is one, it takes the place of step().
    IdleWatch idle_watch_;
    sc_core::sc_time period_;
    std::uint64_t attocode_size_ = 0;
    tlm::tlm_generic_payload payload_;
    protocol::Attocycle attocycle_;
};

} // namespace oddcore::attowpu
