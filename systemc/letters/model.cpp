#include "oddcore/systemc/letters/model.hpp"

#include "oddcore/isa/letters/memory.hpp"

#include <nlohmann/json.hpp>

#include <stdexcept>

namespace oddcore::letters {
namespace {

void require_accepted(bool accepted) {
    if (!accepted) {
        throw std::runtime_error("a target refused the letter CPU's access");
    }
}

} // namespace

Pause Processor::run() {
    for (;;) {
        const Retire& record = core.step();
        progress_.retire(record, true);
        if (record.fault != FaultCode::none) {
            progress_.fault = describe_fault(record);
            return Pause::fault;
        }
        if (record.halt != 0) {
            return Pause::halt;
        }
        runner.yield_if_due(progress_);
    }
}

Letter Processor::read(Letter address) {
    Letter value = 0;
    require_accepted(cells.read(address, {&value, 1}));
    return value;
}

void Processor::write(Letter address, Letter value) {
    require_accepted(cells.write(address, {&value, 1}));
}

void Processor::output(Letter value) {
    const auto character = static_cast<std::uint8_t>(name_of(value));
    require_accepted(console.write(Console::send, {&character, 1}));
}

Model::Model(const sc_core::sc_module_name& name) : sc_module(name) {
    processor_.cells.socket.bind(cells_.socket);
    processor_.console.socket.bind(console_.socket);
}

void Model::reset(const Image& image, const Config& config, const InputLog& input) {
    Runner::finish_elaboration();
    cells_.clear(letter_count);
    processor_.cells.debug_write(0, cells_at_reset(image, config));
    console_.connect(input);
    processor_.core.reset(start_of(config));
    processor_.runner.restart();
}

nlohmann::ordered_json Model::state() {
    return state_json(processor_.core.state());
}

} // namespace oddcore::letters
