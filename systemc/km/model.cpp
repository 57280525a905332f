#include "oddcore/systemc/km/model.hpp"

#include "oddcore/systemc/edits.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::km {

Model::Model(const sc_core::sc_module_name& name, const OwnTargets& own)
    : sc_module(name), owns_code_(own.segments[index_of(Space::code)] == nullptr) {
    const auto bind = [](MemoryPort& port, OwnTargets::Socket* theirs, OwnTargets::Socket& ours) {
        port.socket.bind(theirs != nullptr ? *theirs : ours);
    };
    for (std::size_t i = 0; i < segments_.size(); ++i) {
        bind(processor_.segments[i], own.segments[i], segments_[i].socket);
    }
    bind(processor_.console, own.console, console_.socket);
}

void Model::reset(const Image& image, const Config& config, const InputLog& input) {
    Runner::finish_elaboration();
    shapes_ = memories(config);
    for (std::size_t i = 0; i < segments_.size(); ++i) {
        segments_[i].clear(shapes_[i].words);
        Bytes contents = image.flatten(shapes_[i]);
        contents.resize(shapes_[i].words);
        processor_.segments[i].debug_write(0, contents);
    }
    console_.connect(input);
    processor_.reset(config);
    if (owns_code_ && uses_fast_paths(config)) {
        processor_.use_fast_path();
    }
}

nlohmann::ordered_json Model::state() {
    return state_json(processor_.state());
}

Bytes Model::memory(std::size_t index) {
    return processor_.segments.at(index).debug_read(0, shapes_.at(index).words);
}

void Model::read_memory(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes) {
    processor_.segments.at(index).debug_read(offset, bytes);
}

void Model::write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    require_within_memory(shapes_.at(index).name, shapes_.at(index).words, offset, bytes.size());
    processor_.segments.at(index).debug_write(offset, bytes);
    if (index == index_of(Space::code)) {
        processor_.forget_code();
    }
}

void Model::write_register(std::string_view name, std::uint64_t value) {
    set_register(processor_.state(), name, value);
}

void Model::archive(Archive& archive) {
    processor_.archive(archive);
    Archive memories = archive.within("memory");
    for (std::size_t i = 0; i < shapes_.size(); ++i) {
        processor_.segments.at(i).archive(memories, shapes_[i].name, shapes_[i].words);
    }
}

} // namespace oddcore::km
