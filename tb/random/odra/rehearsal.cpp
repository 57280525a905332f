#include "oddcore/random/odra/rehearsal.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/odra/surroundings.hpp"

namespace oddcore::odra {

Rehearsal::Rehearsal(Random& random, const Hardware& hardware, const Trial& trial, Address start)
    : random_(random), hardware_(hardware), input_{trial.input, true},
      cells_(memory_words + ferrite_words) {
    for (const TapeDevice& reader : readers) {
        if (const auto tape = trial.files.find(std::string(reader.key));
            tape != trial.files.end()) {
            tapes_.at(reader.number) = tape->second;
        }
    }
    for (unsigned hidden = memory_words; hidden < cells_.size(); ++hidden) {
        cells_[hidden].role = Role::blank; // no source can fill them
    }
    core_.emplace(static_cast<Bus&>(*this)).reset(hardware, start);
}

std::uint64_t Rehearsal::arrival(Place place, std::uint64_t earliest) const {
    if (hardware_.ferrite && is_on_ferrite(place)) {
        return earliest;
    }
    return earliest + (std::uint64_t{place} * hardware_.interleave - earliest) % track_words;
}

void Rehearsal::put(const Placed& placed) {
    if (is_open(placed.address)) {
        change(placed.address,
               {placed.word, placed.word, placed.is_instruction ? Role::instruction : Role::datum});
    }
}

const Retire& Rehearsal::step() {
    words_moved_ = 0;
    const Retire& record = core_->step();
    situation_.sent_to_r = (record.through_r & went_to_r) != 0;
    ++situation_.steps;
    return record;
}

void Rehearsal::go_back(const Mark& mark) {
    for (; changes_.size() > mark.changes; changes_.pop_back()) {
        cells_[changes_.back().first] = changes_.back().second;
    }
    core_.emplace(mark.core);
    situation_ = mark.situation;
}

std::vector<Placed> Rehearsal::words() const {
    std::vector<Placed> all;
    for (const auto& [place, before] : changes_) {
        const Cell& cell = cells_[place];
        if (before.role == Role::open && (cell.initial != 0 || cell.role == Role::instruction)) {
            all.push_back({place, cell.initial, cell.role == Role::instruction});
        }
    }
    return all;
}

void Rehearsal::change(Place place, const Cell& cell) {
    situation_.closed_words += cells_[place].role == Role::open ? 1 : 0;
    changes_.emplace_back(place, cells_[place]);
    cells_[place] = cell;
}

Word Rehearsal::read(Place place) {
    situation_.now = arrival(place, situation_.now);
    if (is_open(place)) {
        // A long block is mostly zeros, which take no lines.
        const bool filled = words_moved_ < 4 || random_.one_in(8);
        put({place, filled ? Operands(random_).any_word() : 0});
    }
    return cells_[place].value;
}

bool Rehearsal::write(Place place, Word word) {
    situation_.now = arrival(place, situation_.now);
    if (place < hardware_.protect || (place >= fixed_track_start && place < memory_words)) {
        return false;
    }
    const Cell& cell = cells_[place];
    change(place, {word, cell.initial, cell.role == Role::open ? Role::blank : cell.role});
    situation_.last_written = place % memory_words;
    return true;
}

void Rehearsal::use_device(std::uint8_t device) {
    std::uint64_t& free_at =
        situation_.free_at.at(device == keyboard_number ? printer_number : device);
    situation_.long_waits.at(device) += free_at > situation_.now + long_wait ? 1 : 0;
    situation_.now = std::max(situation_.now, free_at);
    free_at = situation_.now + period_of(hardware_.timing, device);
}

bool Rehearsal::has_more(std::uint8_t device) {
    std::size_t& position = situation_.position.at(device);
    return device == keyboard_number
               ? situation_.keyboard.look(input_, position) == Keyboard::Status::has_code
               : position < tapes_.at(device).size();
}

std::optional<std::uint8_t> Rehearsal::receive(std::uint8_t device) {
    use_device(device);
    if (!has_more(device)) {
        return std::nullopt;
    }
    return device == keyboard_number
               ? situation_.keyboard.take()
               : static_cast<std::uint8_t>(tapes_.at(device)[situation_.position.at(device)++]);
}

} // namespace oddcore::odra
