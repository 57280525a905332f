#include "oddcore/systemc/km/model.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::km {

Model::Model(const sc_core::sc_module_name& name, const OwnTargets& own) : sc_module(name) {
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
}

nlohmann::ordered_json Model::state() {
    return state_json(processor_.state());
}

Bytes Model::memory(std::size_t index) {
    return processor_.segments.at(index).debug_read(0, shapes_.at(index).words);
}

} // namespace oddcore::km
