#pragma once

#include "oddcore/systemc/console.hpp"
#include "oddcore/systemc/letters/core.hpp"
#include "oddcore/systemc/memory.hpp"
#include "oddcore/systemc/memory_port.hpp"

namespace oddcore::letters {

/// The core as a SystemC module, with a socket for the cells and one for the console.
class Processor : public sc_core::sc_module, private Bus {
public:
    Runner runner{"runner", [this] { return run(); }};
    MemoryPort cells{"cells", runner.local_time()};
    MemoryPort console{"console", runner.local_time()};
    Core core{*this};

    Processor(const sc_core::sc_module_name& name, Progress& progress)
        : sc_module(name), progress_(progress) {}

private:
    Pause run();

    Letter read(Letter address) override;
    void write(Letter address, Letter value) override;
    void output(Letter value) override;

    Progress& progress_;
};

/// The reference model of the letter CPU. It must be made before the kernel first runs.
class Model : public sc_core::sc_module, public Engine {
public:
    explicit Model(const sc_core::sc_module_name& name);

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t /*index*/) override {
        return processor_.cells.debug_read(0, letter_count);
    }
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override;
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;
    void write_register(std::string_view name, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override { return processor_.runner.resume(); }
    void archive(Archive& archive) override;

    Processor processor_{"processor", progress()};
    /// The game has no time. This only gives other modules a pace to go by.
    Memory cells_{"cells", sc_core::sc_time(100, sc_core::SC_NS)};
    Console console_{"console", processor_.runner, progress()};
};

} // namespace oddcore::letters
