#include "oddcore/systemc/odra/model.hpp"

#include "oddcore/isa/odra/controls.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/systemc/edits.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::odra {
namespace {

constexpr std::size_t packed_word = 5;
constexpr std::size_t hidden_index = 1;
constexpr std::array<std::string_view, 2> memory_names{"memory", "hidden"};

std::size_t packed_size(std::size_t index) {
    return (index == hidden_index ? ferrite_words : memory_words) * packed_word;
}

Place place_of(std::size_t index, std::uint64_t offset) {
    return static_cast<Place>(index * memory_words + offset / packed_word);
}

} // namespace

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
    processor_.allow_fast_path(uses_fast_paths(config));
    std::vector<Word> words = memory_shape.unpack(image.flatten(memory_shape));
    words.resize(memory_words + (has_hidden_tracks_ ? ferrite_words : 0));
    processor_.load(0, words);
}

nlohmann::ordered_json Model::state() {
    return processor_.state();
}

Bytes Model::memory(std::size_t index) {
    return words_around(index, 0, packed_size(index));
}

Bytes Model::words_around(std::size_t index, std::uint64_t offset, std::size_t size) {
    require_within_memory(memory_names.at(index), packed_size(index), offset, size);
    std::vector<Word> words((offset % packed_word + size + packed_word - 1) / packed_word);
    if (index != hidden_index || has_hidden_tracks_) {
        processor_.inspect(place_of(index, offset), words);
    }
    Bytes bytes;
    bytes.reserve(words.size() * packed_word);
    for (const Word word : words) {
        memory_shape.append(bytes, word);
    }
    return bytes;
}

void Model::read_memory(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes) {
    const Bytes around = words_around(index, offset, bytes.size());
    std::ranges::copy(ByteSpan(around).subspan(offset % packed_word, bytes.size()), bytes.begin());
}

void Model::write_memory(std::size_t index, std::uint64_t offset, ByteSpan bytes) {
    if (index == hidden_index && !has_hidden_tracks_) {
        throw Error("a 1003 has no hidden tracks");
    }
    Bytes around = words_around(index, offset, bytes.size());
    std::ranges::copy(bytes, std::span(around).subspan(offset % packed_word).begin());
    std::vector<Word> words = memory_shape.unpack(around);
    for (Word& word : words) {
        word &= word_mask;
    }
    processor_.load(place_of(index, offset), words);
}

void Model::write_register(std::string_view name, std::uint64_t value) {
    processor_.write_register(name, value);
}

void Model::operate(std::string_view control, std::uint64_t value) {
    console_.pressed = operated_keys(control, value);
}

/// The Start key. A STOP has already made its K the next address.
bool Model::leave(Pause stop) {
    processor_.runner.restart();
    return stop == Pause::halt;
}

void Model::archive(Archive& archive) {
    processor_.archive(archive);
    archive_memory(archive, 0);
    if (has_hidden_tracks_) {
        archive_memory(archive, hidden_index);
    }
    archive.number("keys", console_.pressed, word_mask);
    const auto archive_device = [&](Device& device) {
        device.archive(archive.within(device.basename()), processor_.clock(),
                       processor_.word_times());
    };
    std::ranges::for_each(readers_, archive_device);
    std::ranges::for_each(punches_, archive_device);
    archive_device(teleprinter_);
}

void Model::archive_memory(Archive& archive, std::size_t index) {
    archive.within("memory").block(
        memory_names.at(index), packed_size(index),
        [&](std::uint64_t offset, std::span<std::uint8_t> page) {
            read_memory(index, offset, page);
        },
        [&](std::uint64_t offset, ByteSpan page) { write_memory(index, offset, page); });
}

} // namespace oddcore::odra
