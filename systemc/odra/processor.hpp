#pragma once

#include "oddcore/systemc/memory_port.hpp"
#include "oddcore/systemc/odra/core.hpp"
#include "oddcore/systemc/runner.hpp"

namespace oddcore::odra {

/// The core as a SystemC module. Its local time is the machine's time. A target must make it wait
/// for whole word times.
class Processor : public sc_core::sc_module, private Bus {
public:
    /// An instruction can take a whole revolution, so the usual quantum would sync on every one.
    Runner runner{"runner", [this] { return run(); }, sc_core::sc_time(10, sc_core::SC_SEC)};
    MemoryPort drum{"drum", runner.local_time()};
    MemoryPort ferrite{"ferrite", runner.local_time()};
    MemoryPort console{"console", runner.local_time()};
    /// These speak to the registers of Device, and are in the order of the tables in devices.hpp.
    std::array<MemoryPort, 4> reader_ports{{{"reader0", runner.local_time()},
                                            {"reader2", runner.local_time()},
                                            {"reader8", runner.local_time()},
                                            {"reader10", runner.local_time()}}};
    std::array<MemoryPort, 2> punch_ports{
        {{"punch5", runner.local_time()}, {"punch13", runner.local_time()}}};
    MemoryPort teleprinter{"teleprinter", runner.local_time()};

    Processor(const sc_core::sc_module_name& name, Progress& progress)
        : sc_module(name), progress_(progress) {}

    void reset(const Hardware& hardware, Address start);
    nlohmann::ordered_json state() const;

    /// Through debug transport.
    Word inspect(Place place);
    void load(Place place, Word word);

private:
    struct Location {
        MemoryPort& port;
        std::uint64_t address;
    };

    Pause run();
    Location locate(Place place);
    MemoryPort& port_of(std::uint8_t device);

    std::uint64_t now() const override;
    void pass(unsigned word_times) override;
    Word read(Place place) override;
    bool write(Place place, Word word) override;
    std::optional<std::uint8_t> receive(std::uint8_t device) override;
    bool has_more(std::uint8_t device) override;
    void send(std::uint8_t device, std::uint8_t code) override;
    Word keys() override;
    void report(const Retire& record) override;

    Progress& progress_;
    Core core_{*this};
    Hardware hardware_;
    Tally tally_;
    /// In the kernel's units.
    sc_dt::uint64 word_time_ = 1;
    sc_dt::uint64 started_at_ = 0;
};

} // namespace oddcore::odra
