#pragma once

#include "oddcore/systemc/memory_port.hpp"
#include "oddcore/systemc/odra/clock.hpp"
#include "oddcore/systemc/odra/core.hpp"
#include "oddcore/systemc/odra/fast_path.hpp"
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
    /// If not, every access is a transaction, even to targets that would allow the fast path.
    void allow_fast_path(bool allowed) { fast_path_allowed_ = allowed; }
    /// As Runner::resume, but throws Error when the kernel's time is about to overflow.
    Pause resume();

    nlohmann::ordered_json state() const;
    void write_register(std::string_view name, std::uint64_t value) {
        core_.write_register(name, value);
    }
    /// Restoring abandons the instruction that is under way, and sets the clock anew.
    void archive(Archive& archive);

    const Clock& clock() const { return clock_; }
    /// When the last instruction ended.
    std::uint64_t word_times() const { return tally_.word_times; }

    /// Through debug transport.
    Word inspect(Place place);
    void load(Place place, Word word);
    /// The same for consecutive places, but directly if the targets allow it.
    void inspect(Place first, std::span<Word> words);
    void load(Place first, std::span<const Word> words);

private:
    struct Location {
        MemoryPort& port;
        std::uint64_t address;
    };

    Pause run();
    const Retire& step();
    bool run_fast();
    std::uint64_t fast_path_deadline() const;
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
    Clock clock_;
    DirectAccess direct_{drum, ferrite};
    FastPath fast_path_{core_, tally_, progress_};
    bool fast_path_allowed_ = true;
};

} // namespace oddcore::odra
