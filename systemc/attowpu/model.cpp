#include "oddcore/systemc/attowpu/model.hpp"

#include "oddcore/systemc/attowpu/bus.hpp"
#include "oddcore/systemc/attowpu/processor.hpp"
#include "oddcore/systemc/attowpu/state.hpp"
#include "oddcore/systemc/attowpu/unit_modules.hpp"
#include "oddcore/systemc/attowpu/units/apc.hpp"
#include "oddcore/systemc/attowpu/units/attocode.hpp"
#include "oddcore/systemc/attowpu/units/display.hpp"
#include "oddcore/systemc/attowpu/units/input_controller.hpp"
#include "oddcore/systemc/attowpu/units/leds.hpp"
#include "oddcore/systemc/attowpu/units/memory_controller.hpp"
#include "oddcore/systemc/attowpu/units/registers.hpp"
#include "oddcore/systemc/attowpu/units/speaker.hpp"
#include "oddcore/systemc/attowpu/units/timers.hpp"
#include "oddcore/systemc/memory.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::attowpu {
namespace {

AttocodeAccess make_attocode(ByteStore& store, const Config& /*config*/) {
    return AttocodeAccess(store);
}

MemoryController make_controller_a(ByteStore& store, const Config& config) {
    return {store, memories(config)[a_memory].words, true};
}

MemoryController make_controller_b(ByteStore& store, const Config& config) {
    return {store, memories(config)[b_memory].words, memory_b_is_writable(config)};
}

InputController make_input(const Config& config) {
    return {InputScript(config), config.flag(keys::byte_mode)};
}

template <class Logic>
Logic make_clocked(const Config& config) {
    return Logic(config.number(keys::clock_hz));
}

} // namespace

struct Model::Parts {
    explicit Parts(Progress& progress) : processor("processor", bus.lines(), progress) {}

    Bus bus{"bus"};
    Processor processor;
    tlm_utils::tlm_quantumkeeper& local_time = processor.runner.local_time();
    /// These take no time, since a stall is no attocycle.
    std::array<Memory, 3> rams{{{"attocode_ram", sc_core::SC_ZERO_TIME},
                                {"ram_a", sc_core::SC_ZERO_TIME},
                                {"ram_b", sc_core::SC_ZERO_TIME}}};

    UnitModule<Apc> apc{"apc", [this](const Config&) { return Apc(processor.core.counter); }};
    StorageModule<AttocodeAccess> attocode{"attocode", local_time, make_attocode};
    TempModule temp{"temp"};
    UnitModule<Registers> registers{"registers"};
    CalculatorModule alu{"alu", alu_calculation};
    OutModule out{"out"};
    CalculatorModule fpu{"fpu", fpu_calculation};
    StorageModule<MemoryController> memory_a{"memory_a", local_time, make_controller_a};
    StorageModule<MemoryController> memory_b{"memory_b", local_time, make_controller_b};
    QueueModule queue{"queue"};
    UnitModule<Leds> leds{"leds"};
    UnitModule<Display> text{"text", [](const Config&) { return Display::text(); }};
    UnitModule<Display> lcd{"lcd", [](const Config&) { return Display::lcd(); }};
    UnitModule<InputController> input{"input", make_input};
    UnitModule<Timers> timers{"timers", make_clocked<Timers>};
    UnitModule<Speaker> speaker{"speaker", make_clocked<Speaker>};

    std::array<Unit*, unit_kinds.size()> units{&apc, &attocode, &temp,     &registers, &alu,  &out,
                                               &fpu, &memory_a, &memory_b, &queue,     &leds, &text,
                                               &lcd, &input,    &timers,   &speaker};
    /// For the three RAMs, in their order.
    std::array<MemoryPort*, 3> ports{&attocode.memory, &memory_a.memory, &memory_b.memory};
};

Model::Model(const sc_core::sc_module_name& name, const std::map<std::uint8_t, Unit*>& own_units)
    : sc_module(name), parts_(std::make_unique<Parts>(progress())),
      has_own_units_(!own_units.empty()) {
    Parts& parts = *parts_;
    parts.processor.bus.bind(parts.bus.socket);
    parts.processor.attocode.socket.bind(parts.rams[attocode_memory].socket);
    for (std::size_t i = 0; i < parts.rams.size(); ++i) {
        parts.ports[i]->socket.bind(parts.rams[i].socket);
    }
    for (CalculatorModule* calculator : {&parts.alu, &parts.fpu}) {
        calculator->temp.bind(parts.temp);
        calculator->out.bind(parts.out);
    }
    for (std::size_t address = 0; address < parts.units.size(); ++address) {
        parts.bus.attach(static_cast<std::uint8_t>(address), *parts.units[address]);
    }
    for (const auto& [address, unit] : own_units) {
        parts.bus.attach(address, *unit);
    }
}

Model::~Model() = default;

void Model::reset(const Image& image, const Config& config, const InputLog& /*input*/) {
    Runner::finish_elaboration();
    shapes_ = memories(config);
    for (std::size_t i = 0; i < parts_->rams.size(); ++i) {
        parts_->rams[i].clear(shapes_[i].words);
        parts_->ports[i]->debug_write(0, image.flatten(shapes_[i]));
    }
    parts_->processor.reset(config, has_own_units_ ? never : InputScript(config).last_change());
    parts_->bus.reset(config, present_units(config));
}

Pause Model::proceed() {
    return parts_->processor.runner.resume();
}

nlohmann::ordered_json Model::state() {
    const Core& core = parts_->processor.core;
    const Speaker& speaker = parts_->speaker.logic();
    State state{.bus = core.bus(),
                .apc = core.counter.next(),
                .leds = parts_->leds.logic().rows,
                .lcd_buffer = parts_->lcd.logic().shown_buffer(),
                .speaker = speaker.frequency(),
                .speaker_level = speaker.level(core.attocycles())};
    std::ranges::copy(memory(text_memory), state.text.begin());
    return state_json(state);
}

Bytes Model::memory(std::size_t index) {
    const MemoryShape& shape = shapes_.at(index);
    switch (index) {
    case register_memory: return shape.pack(parts_->registers.logic().cells());
    case queue_memory: return shape.pack(parts_->queue.logic().cells());
    case text_memory: return shape.pack(parts_->text.logic().cells());
    case lcd_memory: return shape.pack(parts_->lcd.logic().cells());
    default: return parts_->ports.at(index)->debug_read(0, shape.words);
    }
}

} // namespace oddcore::attowpu
