#include "oddcore/board/attowpu/support.hpp"

#include "oddcore/board/attowpu/pixels.hpp"
#include "oddcore/board/attowpu/rehearsal.hpp"
#include "oddcore/isa/attowpu/inputs.hpp"
#include "oddcore/systemc/attowpu/state.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore::attowpu {
namespace {

/// By MemoryIndex.
constexpr std::array<board::Location, 7> memory_places{
    {{0x20}, {0x30}, {0x40}, {0x60}, {0x70}, {0x80}, {0x50}}};

Bytes inputs_page(const Inputs& inputs) {
    Bytes page;
    for (const std::uint32_t row : inputs.switches) {
        board::append_number(page, row, 4);
    }
    board::append_number(page, inputs.letter_keys, 4);
    board::append_number(page, inputs.numeric_keys, 2);
    return page;
}

class AttowpuOnBoard : public board::BoardEngine {
public:
    AttowpuOnBoard(board::Link link, const board::RunPlan& plan)
        : BoardEngine(std::move(link), plan, {}) {}

    Bytes memory(std::size_t index) override {
        Bytes cells = BoardEngine::memory(index);
        if (index != lcd_memory) {
            return cells;
        }
        Bytes colours;
        for (const std::uint64_t pixel : MemoryShape{.word_bits = pixel_bits}.unpack(cells)) {
            MemoryShape{.word_bits = 24}.append(colours, colour_of(static_cast<unsigned>(pixel)));
        }
        return colours;
    }

private:
    static constexpr unsigned pixel_bits = 16;

    Setup prepare(const Image& image, const Config& config) override {
        script_ = InputScript(config);
        Bytes settings = inputs_page(script_.after(0));
        const unsigned straps =
            (config.flag(keys::byte_mode) ? 1 : 0) + (memory_b_is_writable(config) ? 0 : 2);
        board::append_number(settings, straps, 1);
        std::vector<MemoryShape> shapes = memories(config);
        shapes[lcd_memory].word_bits = pixel_bits;
        return {settings, placed(image, shapes, memory_places)};
    }

    std::uint64_t follow_script() override {
        link().write(board::settings_address, inputs_page(script_.after(progress().steps)));
        return script_.next_change();
    }

    nlohmann::ordered_json read_state() override {
        const Bytes page = link().read(board::registers_address, 0x17);
        const auto field = [&](std::size_t offset, std::size_t size) {
            return static_cast<std::uint32_t>(board::number_at(page, offset, size));
        };
        State state{.apc = field(0x10, 3),
                    .leds = {field(0x00, 4), field(0x04, 4), field(0x08, 4), field(0x0C, 4)},
                    .lcd_buffer = field(0x13, 1),
                    .speaker = field(0x14, 2),
                    .speaker_level = field(0x16, 1) != 0};
        std::ranges::copy(memory(text_memory), state.text.begin());
        nlohmann::ordered_json json = state_json(state);
        // A board cannot show its bus.
        json.erase("bus");
        json.erase("bus_hex");
        return json;
    }

    InputScript script_;
};

std::vector<board::Parameter> top_parameters(const Config& config) {
    const std::vector<MemoryShape> shapes = memories(config);
    return {{"UNITS", "units", present_units(config)},
            {"ATTOCYCLE_HZ", keys::clock_hz, config.number(keys::clock_hz)},
            board::size_parameter("ATTOCODE_BYTES", shapes[attocode_memory]),
            board::size_parameter("MEMORY_A_BYTES", shapes[a_memory]),
            board::size_parameter("MEMORY_B_BYTES", shapes[b_memory])};
}

} // namespace

const BoardSupport board_support{
    .machine_code = 2,
    .make_engine = board::engine_maker<AttowpuOnBoard>,
    .parameters = top_parameters,
    .artifacts = {"--lcd"},
    .rehearse = rehearse,
};

} // namespace oddcore::attowpu
