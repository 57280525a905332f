#include "oddcore/assemblers/asmc/layout.hpp"

#include "oddcore/assemblers/asmc/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::asmc {

Value Layout::location() const {
    Value location = quasi_location_.value_or(Value::address(load_address_));
    if (segment_) {
        location = location.plus(segment_->displacement);
        location.is_address = true;
    }
    return location;
}

void Layout::begin_block(odra::Address address) {
    quasi_location_.reset();
    load_address_ = address;
    if (!blocks_.back().words.empty()) {
        blocks_.emplace_back();
    }
    blocks_.back().address = address;
}

void Layout::begin_segment(odra::Address track) {
    const std::size_t here = location().number;
    const std::size_t sector = here % odra::track_words;
    const std::size_t there = track - track % odra::track_words + sector;
    segment_ = {odra::memory_words + there - here, odra::track_words - sector};
}

bool Layout::is_at(const DefaultNext& next) const {
    return next.address.is_address && next.address == location() && next.is_quasi == is_quasi();
}

void Layout::put(Statement& statement, const Constant& constant) {
    const std::size_t total = constant.total();
    // What is not loaded is still listed.
    words_spent_ += std::max({is_quasi() ? 0 : total, constant.words.size(), std::size_t{1}});
    if (words_spent_ > max_words) {
        throw LimitReached(
            Byk::unnumbered, statement.span,
            fmt::format("the program exceeds the limit of {} words; the memory holds {}", max_words,
                        odra::memory_words));
    }
    if (total != 0 && default_next_ && is_at(*default_next_)) {
        default_next_.reset();
    }
    if (segment_) {
        if (total > segment_->room && statement.stage == Stage::generation) {
            statement.complain(Byk::segment_leaves_track, statement.span,
                               "this runs past the end of the track, where KOF must end the "
                               "segment that NAF began");
        }
        segment_->room -= total; // it wraps, so that a segment is reported once
    }
    if (quasi_location_) {
        quasi_location_ = quasi_location_->plus(total);
        return;
    }
    std::vector<odra::Word>& words = blocks_.back().words;
    for (std::size_t i = 0; i < constant.count && total != 0; ++i) {
        words.insert(words.end(), constant.words.begin(), constant.words.end());
        words.resize(words.size() + constant.zeros);
    }
    load_address_ = Value::address(load_address_).plus(total).number;
}

void Layout::put_instruction(Statement& statement, odra::Word word, bool has_default_next) {
    if (default_next_ && !is_at(*default_next_) && statement.stage == Stage::generation) {
        Diagnostic gap = error(
            Byk::falls_through, statement.span,
            fmt::format("the instruction before this one goes on to 0c{:05o} by default, and {}; "
                        "give it a next address with '..'",
                        default_next_->address.number,
                        default_next_->address.number == location().number
                            ? "a QBLOK hides what is there"
                            : fmt::format("this one is at 0c{:05o}", location().number)));
        gap.notes.push_back({default_next_->instruction, "that instruction is here"});
        statement.complain(std::move(gap));
    }
    put(statement, {{word}});
    default_next_.reset();
    if (has_default_next && location().is_known) {
        default_next_ = {location(), is_quasi(), statement.span};
    }
}

} // namespace oddcore::asmc
