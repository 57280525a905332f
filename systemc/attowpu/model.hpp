#pragma once

#include "oddcore/systemc/attowpu/unit.hpp"
#include "oddcore/systemc/engine.hpp"

#include <map>
#include <memory>

namespace oddcore::attowpu {

/// The reference model of the attoWPU: the core, the bus, sixteen units and three memories.
/// Like every module, it must be made before the kernel first runs.
class Model : public sc_core::sc_module, public Engine {
public:
    /// `own_units` go on the bus at free addresses, 10H and up. With any, a run is never idle.
    explicit Model(const sc_core::sc_module_name& name,
                   const std::map<std::uint8_t, Unit*>& own_units = {});
    ~Model() override;

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override;
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override;
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;
    /// Takes `apc`, and `leds0` to `leds3`.
    void write_register(std::string_view name, std::uint64_t value) override;
    void operate(std::string_view control, std::uint64_t value) override;

private:
    struct Parts;

    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override;
    void archive(Archive& archive) override;
    bool leave(Pause stop) override;

    std::unique_ptr<Parts> parts_;
    bool has_own_units_;
};

} // namespace oddcore::attowpu
