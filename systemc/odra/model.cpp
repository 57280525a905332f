#include "oddcore/systemc/odra/model.hpp"

#include "oddcore/isa/odra/devices.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::odra {

Model::Model(const sc_core::sc_module_name& name, tlm::tlm_base_target_socket_b<>* own_drum)
    : sc_module(name) {
    processor_.drum.socket.bind(own_drum != nullptr ? *own_drum : drum_.socket);
    processor_.ferrite.socket.bind(ferrite_.socket);
    processor_.console.socket.bind(console_.socket);
    processor_.teleprinter.socket.bind(teleprinter_.socket);
    for (std::size_t i = 0; i < readers_.size(); ++i) {
        processor_.reader_ports[i].socket.bind(readers_[i].socket);
    }
    for (std::size_t i = 0; i < punches_.size(); ++i) {
        processor_.punch_ports[i].socket.bind(punches_[i].socket);
    }
}

void Model::reset(const Image& image, const Config& config, const InputLog& input) {
    Runner::finish_elaboration();
    const Hardware hardware = Hardware::of(config);
    has_hidden_tracks_ = hardware.ferrite;
    drum_.configure(hardware);
    ferrite_.clear(ferrite_words * word_stride);
    console_.pressed = hardware.keys;

    const auto period = [&](unsigned word_times) {
        return sc_core::sc_time::from_value(word_times * word_time(hardware).value());
    };
    for (std::size_t i = 0; i < readers_.size(); ++i) {
        readers_[i].mount(image.attachment(readers[i].key));
        readers_[i].set_period(period(hardware.timing.reader_period));
    }
    for (Punch& punch : punches_) {
        punch.set_period(period(hardware.timing.punch_period));
    }
    teleprinter_.connect(input);
    teleprinter_.set_period(period(hardware.timing.teleprinter_period));

    processor_.reset(hardware, start_address(image, config));
    std::vector<Word> words = memory_shape.unpack(image.flatten(memory_shape));
    words.resize(memory_words + (has_hidden_tracks_ ? ferrite_words : 0));
    for (std::size_t place = 0; place < words.size(); ++place) {
        processor_.load(static_cast<Place>(place), words[place]);
    }
}

nlohmann::ordered_json Model::state() {
    return processor_.state();
}

Bytes Model::memory(std::size_t index) {
    const bool hidden = index != 0;
    Bytes bytes;
    for (unsigned i = 0; i < (hidden ? ferrite_words : memory_words); ++i) {
        const auto place = static_cast<Place>(hidden ? memory_words + i : i);
        memory_shape.append(bytes, hidden && !has_hidden_tracks_ ? 0 : processor_.inspect(place));
    }
    return bytes;
}

} // namespace oddcore::odra
