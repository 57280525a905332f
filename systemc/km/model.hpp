#pragma once

#include "oddcore/systemc/console.hpp"
#include "oddcore/systemc/km/processor.hpp"
#include "oddcore/systemc/memory.hpp"

namespace oddcore::km {

/// Targets of a user's own, each bound in place of the built-in module. Null keeps that module.
struct OwnTargets {
    using Socket = tlm::tlm_base_target_socket_b<>;

    /// In the order of Space. The model loads and inspects them through debug transport.
    std::array<Socket*, 3> segments{};
    Socket* console = nullptr;
};

/// The reference model of K's Machine: the processor, three memories and the console.
/// Like every module, it must be made before the kernel first runs.
class Model : public sc_core::sc_module, public Engine {
public:
    explicit Model(const sc_core::sc_module_name& name, const OwnTargets& own = {});

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override;
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override;
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;
    void write_register(std::string_view name, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override { return processor_.runner.resume(); }
    void archive(Archive& archive) override;

    /// KM has no architectural time. This only gives other modules a pace to go by.
    sc_core::sc_time access_time_{100, sc_core::SC_NS};
    Processor processor_{"processor", progress()};
    std::array<Memory, 3> segments_{
        {{"code", access_time_}, {"data", access_time_}, {"stack", access_time_}}};
    Console console_{"console", processor_.runner, progress()};
    std::vector<MemoryShape> shapes_;
    /// A user's target may change its bytes unannounced, so code in one is fetched at every step.
    bool owns_code_;
};

} // namespace oddcore::km
