#include "oddcore/systemc/engine.hpp"

#include "oddcore/support/encoding.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

std::vector<Setting> model_settings() {
    return {Setting::flag(std::string(fast_paths_key), true,
                          "Whether the model takes its fast paths. The results are the same.")};
}

bool uses_fast_paths(const Config& config) {
    return config.find(fast_paths_key) == nullptr || config.flag(fast_paths_key);
}

void Engine::read_memory(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> bytes) {
    const Bytes whole = memory(index);
    std::ranges::copy(ByteSpan(whole).subspan(offset, bytes.size()), bytes.begin());
}

SavedState Engine::save(const SavedState* earlier) {
    if (!between_steps()) {
        throw std::logic_error("an engine's state cannot be saved inside a step");
    }
    SavedState saved;
    archive_within(Archive::saving(saved, earlier));
    return saved;
}

void Engine::restore(const SavedState& saved) {
    archive_within(Archive::restoring(saved));
}

void Engine::archive_within(Archive archive) {
    if (archive.restores()) {
        progress_ = {};
    }
    archive_progress(archive.within("progress"));
    this->archive(archive);
}

void Engine::explain_fault() {
    if (progress_.fault && std::exchange(progress_.fault->blames_input, false)) {
        const std::string_view bytes = input_log_->bytes;
        progress_.fault->text +=
            ", but " +
            describe_start(bytes.substr(std::min(progress_.input_position, bytes.size())));
    }
}

void Engine::archive_progress(Archive archive) {
    archive.number("steps", progress_.steps, INT64_MAX);
    archive.number("input_position", progress_.input_position);
    archive.number("pause", pause_, static_cast<std::uint64_t>(Pause::broken));
    archive.require("pause", pause_ != Pause::input);
    if (pause_ == Pause::fault) {
        Fault fault = progress_.fault.value_or(Fault());
        std::string name(fault.name);
        archive.text("fault.name", name);
        archive.text("fault.text", fault.text);
        archive.number("fault.address", fault.address);
        archive.number("fault.came_from", fault.came_from);
        if (archive.restores()) {
            fault.name = restored_fault_name_ = name;
            progress_.fault = std::move(fault);
        }
    } else if (pause_ == Pause::broken) {
        Complaint complaint = progress_.complaint.value_or(Complaint());
        archive.number("complaint.step", complaint.step);
        archive.text("complaint.text", complaint.text);
        progress_.complaint = std::move(complaint);
    }
}

void Engine::archive(Archive& /*archive*/) {
    throw Error("this engine cannot save its state");
}

void Engine::write_memory(std::size_t /*index*/, std::uint64_t /*offset*/, ByteSpan /*bytes*/) {
    throw Error("this engine cannot write to that memory");
}

void Engine::write_register(std::string_view name, std::uint64_t /*value*/) {
    throw Error(fmt::format("this engine cannot set '{}'", name));
}

void Engine::operate(std::string_view control, std::uint64_t /*value*/) {
    throw Error(fmt::format("this engine has no control '{}'", control));
}

void Engine::carry_on() {
    if ((pause_ != Pause::halt && pause_ != Pause::idle) || !leave(pause_)) {
        throw Error("this engine cannot go on from there");
    }
    pause_ = Pause::budget;
}

} // namespace oddcore
