#pragma once

#include "oddcore/systemc/memory.hpp"
#include "oddcore/systemc/odra/devices.hpp"
#include "oddcore/systemc/odra/drum.hpp"
#include "oddcore/systemc/odra/processor.hpp"

namespace oddcore::odra {

/// The reference model of the ODRA: processor, drum, ferrite, console and devices.
/// Like every module, it must be made before the kernel first runs.
class Model : public sc_core::sc_module, public Engine {
public:
    /// `own_drum` is bound in place of the Drum, if it is given.
    explicit Model(const sc_core::sc_module_name& name,
                   tlm::tlm_base_target_socket_b<>* own_drum = nullptr);

    nlohmann::ordered_json state() override;
    Bytes memory(std::size_t index) override;
    void read_memory(std::size_t index, std::uint64_t offset,
                     std::span<std::uint8_t> bytes) override;
    /// The top bit of a word's five bytes is dropped.
    void write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) override;
    void write_register(std::string_view name, std::uint64_t value) override;
    /// The one control is `keys`, the console's 39 accumulator keys.
    void operate(std::string_view control, std::uint64_t value) override;

private:
    void reset(const Image& image, const Config& config, const InputLog& input) override;
    Pause proceed() override { return processor_.resume(); }
    void archive(Archive& archive) override;
    bool leave(Pause stop) override;

    void archive_memory(Archive& archive, std::size_t index);
    /// The whole words that those bytes of a memory touch, packed.
    Bytes words_around(std::size_t index, std::uint64_t offset, std::size_t size);

    Processor processor_{"processor", progress()};
    Drum drum_{"drum"};
    Memory ferrite_{"ferrite", sc_core::SC_ZERO_TIME};
    ConsoleKeys console_{"console"};
    std::array<Reader, 4> readers_{Reader("reader0"), Reader("reader2"), Reader("reader8"),
                                   Reader("reader10")};
    std::array<Punch, 2> punches_{Punch("punch5"), Punch("punch13")};
    TeleprinterModule teleprinter_{"teleprinter", processor_.runner, progress()};
    bool has_hidden_tracks_ = false;
};

} // namespace oddcore::odra
