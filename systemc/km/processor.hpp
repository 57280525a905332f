#pragma once

#include "oddcore/systemc/km/core.hpp"
#include "oddcore/systemc/memory_port.hpp"
#include "oddcore/systemc/runner.hpp"

#include <memory>

namespace oddcore::km {

class FastPath;

/// The core as a SystemC module, with a socket for each segment and one for the console.
class Processor : public sc_core::sc_module, private Bus {
public:
    Runner runner{"runner", [this] { return run(); }};
    /// In the order of Space. An address error from a target is the fault for that segment.
    std::array<MemoryPort, 3> segments{{{"code", runner.local_time()},
                                        {"data", runner.local_time()},
                                        {"stack", runner.local_time()}}};
    /// Speaks to the registers of oddcore::Console.
    MemoryPort console{"console", runner.local_time()};

    Processor(const sc_core::sc_module_name& name, Progress& progress);
    ~Processor() override;

    void reset(const Config& config);
    /// Until the next reset. The caller promises to call forget_code() whenever the code changes.
    void use_fast_path();
    void forget_code();

    const State& state() const { return core_.state(); }
    /// Between two steps.
    State& state() { return core_.state(); }
    /// All but the segments.
    void archive(Archive& archive);

private:
    Pause run();
    std::uint8_t read_console(std::uint64_t address);
    void write_console(std::uint64_t address, std::uint8_t byte);

    bool read(Space space, std::uint64_t address, std::span<std::uint8_t> bytes) override;
    bool write(Space space, std::uint64_t address, ByteSpan bytes) override;
    void send(std::uint8_t byte) override;
    std::optional<std::uint8_t> peek() override;
    void take() override;
    void report(const Retire& record) override;

    Progress& progress_;
    Core core_{*this};
    std::uint32_t previous_ip_ = 0; ///< For a fault's report.
    std::unique_ptr<FastPath> fast_path_;
};

} // namespace oddcore::km
