#include "oddcore/board/engine.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <thread>

namespace oddcore::board {
namespace {

bool has_channel(unsigned channels, unsigned channel) {
    return (channels >> channel & 1U) != 0;
}

} // namespace

std::vector<BoardEngine::BoardMemory> BoardEngine::placed(const Image& image,
                                                          const std::vector<MemoryShape>& shapes,
                                                          std::span<const Location> places) {
    std::vector<BoardMemory> memories;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        memories.push_back({shapes[i], places[i], image.flatten(shapes[i])});
    }
    return memories;
}

void BoardEngine::reset(const Image& image, const Config& config, const InputLog& input) {
    input_ = &input;
    pointers_ = {};
    ended_ = 0;
    Setup setup = prepare(image, config);
    memories_ = std::move(setup.memories);
    link_.write_byte(control_address, control_reset);
    link_.clear();
    link_.write(settings_address, setup.settings);
    for (const BoardMemory& memory : memories_) {
        load_memory(memory);
    }
    run_on();
}

// The memories have been cleared, so each frame starts and ends at a byte that is not zero.
void BoardEngine::load_memory(const BoardMemory& memory) {
    const std::size_t width = memory.shape.word_bytes();
    for (unsigned plane = 0; plane < width; ++plane) {
        Bytes bytes;
        for (std::size_t i = width - 1 - plane; i < memory.contents.size(); i += width) {
            bytes.push_back(memory.contents[i]);
        }
        for (std::size_t start = 0; start < bytes.size();) {
            std::size_t end = start + 1;
            if (bytes[start] != 0) {
                end = std::min(start + most_frame_data, bytes.size());
                while (bytes[end - 1] == 0) {
                    --end;
                }
                link_.write({memory.first.page + plane, memory.first.offset + start},
                            ByteSpan(bytes).subspan(start, end - start));
            }
            start = end;
        }
    }
}

// The board counts steps in 32 bits, so it is never let so far ahead that the count is in doubt.
void BoardEngine::run_on() {
    constexpr std::uint64_t longest_stage = 1U << 31U;
    const std::uint64_t limit = std::min(
        {follow_script(), plan_.max_steps, plan_.idle_after, progress().steps + longest_stage});
    Bytes control;
    append_number(control, limit, 4);
    control.push_back(control_run | control_limited);
    link_.write(limit_address, control);
    running_ = true;
}

Status BoardEngine::look_in() {
    const Status status = Status::from(link_.read(status_address, Status::bytes));
    if (status.state == RunState::reset) {
        throw Error(fmt::format("the board on {} was reset during the run, by its button or by a "
                                "loss of power",
                                link_.name()));
    }
    running_ = status.state == RunState::running;
    halted_ = status.state == RunState::halted;
    progress().steps += static_cast<std::uint32_t>(status.steps - progress().steps);
    bytes_moved_ = false;
    for (unsigned channel = 0; channel < channel_count; ++channel) {
        std::uint8_t& pointer = pointers_[channel];
        const auto count = static_cast<std::uint8_t>(status.pointers[channel] - pointer);
        if (has_channel(channels_.outputs, channel) && count != 0) {
            receive(channel, link_.read({first_ring_page + channel, pointer}, count));
            pointer = status.pointers[channel];
            link_.write_byte(host_pointers_address + channel, pointer);
            bytes_moved_ = true;
        }
    }
    return status;
}

bool BoardEngine::feed(unsigned channel, std::uint8_t board_pointer) {
    std::uint8_t& pointer = pointers_[channel];
    const Supply more = supply(channel, static_cast<std::uint8_t>(board_pointer - pointer - 1));
    if (!more.bytes.empty()) {
        link_.write({first_ring_page + channel, pointer}, more.bytes);
        pointer = static_cast<std::uint8_t>(pointer + more.bytes.size());
        link_.write_byte(host_pointers_address + channel, pointer);
    }
    if (more.ended) {
        ended_ = static_cast<std::uint8_t>(ended_ | 1U << channel);
        link_.write_byte(ended_address, ended_);
    }
    return more.ended || !more.bytes.empty();
}

Pause BoardEngine::proceed() {
    const Status status = look_in();
    if (halted_) {
        return Pause::halt;
    }
    if (status.state == RunState::faulted) {
        progress().fault = read_fault(status.fault);
        return Pause::fault;
    }
    if (!running_) {
        if (progress().steps == plan_.idle_after) {
            return Pause::idle;
        }
        if (progress().steps != plan_.max_steps) {
            run_on();
        }
        return Pause::budget;
    }
    for (unsigned channel = 0; channel < channel_count; ++channel) {
        if (has_channel(channels_.inputs & ~ended_, channel)) {
            bytes_moved_ = feed(channel, status.pointers[channel]) || bytes_moved_;
        }
    }
    if (bytes_moved_) {
        return Pause::budget;
    }
    if (has_channel(status.waiting & channels_.inputs, console_input)) {
        return Pause::input;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    return Pause::budget;
}

// A step that waits for input cannot end, and stays as it is.
void BoardEngine::come_to_rest() {
    if (running_) {
        link_.write_byte(control_address, control_limited);
    }
    while (running_) {
        if ((look_in().waiting & channels_.inputs) != 0) {
            running_ = false;
        }
    }
}

nlohmann::ordered_json BoardEngine::state() {
    come_to_rest();
    return read_state();
}

Bytes BoardEngine::memory(std::size_t index) {
    come_to_rest();
    const BoardMemory& memory = memories_.at(index);
    const std::size_t width = memory.shape.word_bytes();
    Bytes words(memory.shape.words * width);
    for (unsigned plane = 0; plane < width; ++plane) {
        const Bytes bytes =
            link_.read({memory.first.page + plane, memory.first.offset}, memory.shape.words);
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            words[i * width + width - 1 - plane] = bytes[i];
        }
    }
    return words;
}

Fault BoardEngine::read_fault(std::uint8_t code) {
    throw Error(fmt::format("the board on {} reports fault {}, which this machine does not have",
                            link_.name(), code));
}

void BoardEngine::receive(unsigned /*channel*/, ByteSpan bytes) {
    progress().output += as_text(bytes);
}

BoardEngine::Supply BoardEngine::supply(unsigned /*channel*/, std::size_t room) {
    std::size_t& position = progress().input_position;
    const std::string_view part = std::string_view(input_->bytes).substr(position, room);
    position += part.size();
    return {{part.begin(), part.end()}, input_->ended && position == input_->bytes.size()};
}

} // namespace oddcore::board
