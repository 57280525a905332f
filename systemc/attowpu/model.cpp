#include "oddcore/systemc/attowpu/model.hpp"

#include "oddcore/systemc/attowpu/bus.hpp"
#include "oddcore/systemc/attowpu/fast/fast_path.hpp"
#include "oddcore/systemc/attowpu/memories.hpp"
#include "oddcore/systemc/attowpu/processor.hpp"
#include "oddcore/systemc/attowpu/state.hpp"
#include "oddcore/systemc/edits.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::attowpu {

struct Model::Parts {
    explicit Parts(Progress& progress) : processor("processor", bus.lines(), progress) {}

    void write(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
        memories.write(index, offset, bytes);
        if (index == attocode_memory) {
            fast_path.forget_attocode(offset, bytes.size());
        }
    }

    Bus bus{"bus"};
    Processor processor;
    BuiltInUnits units{processor.core.counter, processor.runner.local_time()};
    Memories memories{units, processor.attocode};
    FastPath fast_path{processor, bus, units};
};

Model::Model(const sc_core::sc_module_name& name, const std::map<std::uint8_t, Unit*>& own_units)
    : sc_module(name), parts_(std::make_unique<Parts>(progress())),
      has_own_units_(!own_units.empty()) {
    Bus& bus = parts_->bus;
    parts_->processor.bus.bind(bus.socket);
    std::uint8_t next_address = 0;
    std::apply([&](auto&... units) { (bus.attach(next_address++, units), ...); },
               parts_->units.by_address());
    for (const auto& [address, unit] : own_units) {
        bus.attach(address, *unit);
    }
}

Model::~Model() = default;

void Model::reset(const Image& image, const Config& config, const InputLog& /*input*/) {
    Runner::finish_elaboration();
    parts_->memories.load(image, config);
    parts_->processor.reset(config, has_own_units_ ? never : InputScript(config).last_change());
    parts_->bus.reset(config, present_units(config));
    parts_->fast_path.reset(uses_fast_paths(config), has_own_units_);
}

Pause Model::proceed() {
    return parts_->processor.runner.resume();
}

nlohmann::ordered_json Model::state() {
    const Core& core = parts_->processor.core;
    BuiltInUnits& units = parts_->units;
    const Speaker& speaker = units.speaker.logic();
    State state{.bus = core.bus(),
                .apc = core.counter.next(),
                .leds = units.leds.logic().rows,
                .lcd_buffer = units.lcd.logic().shown_buffer(),
                .speaker = speaker.frequency(),
                .speaker_level = speaker.level(core.attocycles())};
    read_memory(text_memory, 0, state.text);
    return state_json(state);
}

Bytes Model::memory(std::size_t index) {
    Bytes bytes(parts_->memories.size(index));
    read_memory(index, 0, bytes);
    return bytes;
}

void Model::read_memory(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes) {
    parts_->memories.read(index, offset, bytes);
}

void Model::write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    parts_->write(index, offset, bytes);
    parts_->units.refresh_outputs();
    parts_->processor.note_outside_change();
}

void Model::write_register(std::string_view name, std::uint64_t value) {
    constexpr std::array<std::string_view, 4> led_rows{"leds0", "leds1", "leds2", "leds3"};
    if (name == "apc") {
        require_register_fits(value < max_attocode_bytes, name, value, "24 bits");
        parts_->processor.core.counter.jump(static_cast<std::uint32_t>(value));
    } else if (const auto* row = std::ranges::find(led_rows, name); row != led_rows.end()) {
        require_register_fits(value <= UINT32_MAX, name, value, "32 bits");
        parts_->units.leds.logic().rows.at(row - led_rows.begin()) =
            static_cast<std::uint32_t>(value);
    } else {
        refuse_register_name(name, "apc, and leds0 to leds3");
    }
    parts_->processor.note_outside_change();
}

void Model::operate(std::string_view control, std::uint64_t value) {
    Processor& processor = parts_->processor;
    parts_->units.input.logic().script().operate(processor.core.attocycles(), control, value);
    processor.note_outside_change();
}

bool Model::leave(Pause stop) {
    if (stop != Pause::idle) {
        return false;
    }
    parts_->processor.note_outside_change();
    parts_->processor.runner.restart();
    return true;
}

void Model::archive(Archive& archive) {
    Parts& parts = *parts_;
    parts.processor.archive(archive);
    parts.bus.archive(archive.within("unit"));
    const std::uint64_t attocycles = parts.processor.core.attocycles();
    archive.require("unit.queue.counted_until", parts.units.queue.logic().fits(attocycles));
    archive.require("unit.timers.counted_until", parts.units.timers.logic().fits(attocycles));
    archive.require("unit.speaker.changed_at", parts.units.speaker.logic().fits(attocycles));
    for (std::size_t index = 0; index < parts.memories.shapes().size(); ++index) {
        archive.within("memory").block(
            parts.memories.shapes()[index].name, parts.memories.size(index),
            [&](std::uint64_t offset, auto page) { parts.memories.read(index, offset, page); },
            [&](std::uint64_t offset, ByteSpan page) { parts.write(index, offset, page); });
    }
    parts.units.refresh_outputs();
}

} // namespace oddcore::attowpu
