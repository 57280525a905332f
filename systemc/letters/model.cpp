#include "oddcore/systemc/letters/model.hpp"

#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/systemc/edits.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <stdexcept>

namespace oddcore::letters {
namespace {

void require_accepted(bool accepted) {
    if (!accepted) {
        throw std::runtime_error("a target refused the letter CPU's access");
    }
}

bool are_letters(ByteSpan cells) {
    return std::ranges::all_of(cells, [](std::uint8_t cell) { return cell < letter_count; });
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

void Model::read_memory(std::size_t /*index*/, std::uint64_t offset,
                        std::span<std::uint8_t> bytes) {
    processor_.cells.debug_read(offset, bytes);
}

void Model::write_memory(std::size_t /*index*/, std::uint64_t offset, ByteSpan bytes) {
    require_within_memory(cell_shape.name, letter_count, offset, bytes.size());
    if (!are_letters(bytes)) {
        throw Error("a cell holds a letter, from 0 (Z) to 25 (Y)");
    }
    processor_.cells.debug_write(offset, bytes);
}

void Model::write_register(std::string_view name, std::uint64_t value) {
    set_register(processor_.core.state(), name, value);
}

void Model::archive(Archive& archive) {
    if (archive.restores()) {
        processor_.runner.restart();
    }
    archive_state(archive, processor_.core.state());
    Archive memories = archive.within("memory");
    processor_.cells.archive(memories, cell_shape.name, letter_count);
    memories.require(cell_shape.name, are_letters(memory(0)));
}

} // namespace oddcore::letters
