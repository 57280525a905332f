#include "oddcore/lockstep/comparison.hpp"

#include "oddcore/lockstep/bound/effect_checker.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {
namespace {

constexpr std::uint64_t most_records_in_batch = 65536;
constexpr std::size_t most_memory_differences = 16;
constexpr std::uint64_t words_compared_at_once = 65536;

bool has_stopped(Pause pause) {
    return pause == Pause::halt || pause == Pause::fault;
}

} // namespace

Comparison::Comparison(Engine& model, RtlEngine& rtl, const Job& job, Host& host)
    : model_(model), rtl_(rtl), job_(job), host_(host) {
    if (auto* bound = dynamic_cast<BoundHarness*>(&rtl)) {
        effects_ = std::make_shared<EffectChecker>(model, *bound, job.input, host);
        most_steps_ = bound->binding().is_peeked_after_steps ? 1 : unlimited;
        shows_output_ = bound->binding().sees_codes();
    }
}

std::optional<PartialCheck> Comparison::partial_check() const {
    return effects_ ? std::optional(effects_->account()) : std::nullopt;
}

bool Comparison::match_records(Pause model_pause) {
    const std::optional<Pause> rtl_pause = catch_up();
    if (rtl_pause) {
        const std::size_t agreeing = count_agreeing();
        accept(agreeing);
        mismatch_ = find_mismatch(agreeing, model_pause, *rtl_pause);
    }
    return rtl_pause.has_value();
}

bool Comparison::match_effects(Pause model_pause) {
    auto [agreeing, finding, is_interrupted] = effects_->follow(expected_, model_pause);
    accept(agreeing);
    if (finding) {
        mismatch_ = record_at(expected_, agreeing).empty()
                        ? at_last_step(finding->cause, {})
                        : at_next_record(agreeing, finding->cause);
        mismatch_->differences = std::move(finding->differences);
        mismatch_->rtl_record = std::move(finding->rtl_record);
    }
    return !is_interrupted;
}

std::optional<Stop> Comparison::advance(std::uint64_t steps) {
    expected_.clear();
    actual_.clear();
    const Pause model_pause =
        model_.advance(job_.budget(steps_, std::min({steps, rtl_.steps_in_batch(), most_steps_}),
                                   most_records_in_batch),
                       &expected_);
    if (!(effects_ ? match_effects(model_pause) : match_records(model_pause))) {
        return Stop::interrupt;
    }
    if (mismatch_) {
        return Stop::mismatch;
    }
    checkpoint_ = between_steps_ ? steps_ : checkpoint_;
    host_.print(shows_output_ ? model_.progress().output : "");
    model_.progress().output.clear();
    rtl_.progress().output.clear();

    std::optional<Stop> stop = stop_after(model_pause, steps_, job_);
    // A bound core's memories hold just the writes that were compared, and any of steps to come.
    if (stop && !effects_) {
        if (std::vector<Difference> differences = compare_memories(); !differences.empty()) {
            mismatch_ = at_last_step("the memories differ at the end of the run", differences);
            return Stop::mismatch;
        }
    }
    if (stop) {
        return stop;
    }
    if (model_pause == Pause::input) {
        host_.read_input(job_.input);
    }
    return host_.keep_going(steps_) ? std::nullopt : std::optional(Stop::interrupt);
}

ByteSpan Comparison::record_at(const Bytes& records, std::size_t index) const {
    const std::size_t size = job_.machine.record.bytes;
    return index < records.size() / size ? ByteSpan(records).subspan(index * size, size)
                                         : ByteSpan();
}

/// Runs the RTL for as many records as the model has just given. Empty if interrupted.
std::optional<Pause> Comparison::catch_up() {
    const RecordLayout& layout = job_.machine.record;
    for (;;) {
        const std::size_t missing = (expected_.size() - actual_.size()) / layout.bytes;
        const Pause pause = rtl_.advance({unlimited, missing}, &actual_);
        // Within a step, a core may look at the next input byte before it reports the last one.
        if (pause != Pause::input || actual_.size() == expected_.size() ||
            layout.ends_step(ByteSpan(expected_).last(layout.bytes))) {
            return pause;
        }
        host_.read_input(job_.input);
        if (!host_.keep_going(steps_)) {
            return std::nullopt;
        }
    }
}

std::size_t Comparison::count_agreeing() const {
    if (expected_ == actual_) {
        return expected_.size() / job_.machine.record.bytes;
    }
    const auto differs = std::ranges::mismatch(expected_, actual_).in1;
    return static_cast<std::size_t>(differs - expected_.begin()) / job_.machine.record.bytes;
}

/// Counts the first `count` records of the batch as agreed.
void Comparison::accept(std::size_t count) {
    const RecordLayout& layout = job_.machine.record;
    std::uint64_t steps = model_.progress().steps;
    for (std::size_t i = count; i < expected_.size() / layout.bytes; ++i) {
        steps -= layout.ends_step(record_at(expected_, i)) ? 1 : 0;
    }
    steps_ = steps;
    if (count > 0) {
        between_steps_ = layout.ends_step(record_at(expected_, count - 1));
    }
    if (job_.traced) {
        host_.trace(ByteSpan(expected_).first(count * layout.bytes));
    }

    // One more than the report shows, since the newest may itself turn out to be the wrong step.
    constexpr std::size_t kept = Mismatch::history_steps + 1;
    const auto batch_start = static_cast<std::ptrdiff_t>(history_.size());
    for (std::size_t i = count, added = 0; i > 0 && added < kept; --i) {
        if (const ByteSpan record = record_at(expected_, i - 1); layout.ends_step(record)) {
            history_.emplace(history_.begin() + batch_start, record.begin(), record.end());
            ++added;
        }
    }
    while (history_.size() > kept) {
        history_.pop_front();
    }
}

std::optional<Mismatch> Comparison::find_mismatch(std::size_t agreeing, Pause model_pause,
                                                  Pause rtl_pause) {
    const bool model_has_more = !record_at(expected_, agreeing).empty();
    if (model_has_more && !record_at(actual_, agreeing).empty()) {
        return at_next_record(agreeing, "the retire records differ");
    }
    if (const std::optional<Complaint>& complaint = rtl_.progress().complaint) {
        return complaint->step <= steps_
                   ? at_last_step(complaint->text, {})
                   : at_next_record(model_has_more ? agreeing : agreeing - 1, complaint->text);
    }
    if (model_has_more) {
        return at_next_record(agreeing, rtl_pause == Pause::input
                                            ? "the RTL waits for input that the model does not read"
                                            : "the RTL has stopped, and the model has not");
    }
    if (has_stopped(model_pause) && rtl_pause != model_pause) {
        return at_last_step("the model has stopped, and the RTL has not", {});
    }
    if (model_.progress().output != rtl_.progress().output) {
        return at_last_step("the console outputs differ", {});
    }
    if (between_steps_) {
        if (std::vector<Difference> differences = compare_states(); !differences.empty()) {
            return at_last_step(steps_ == 0
                                    ? "reset leaves a register alone, so it has the value "
                                      "that it powered up with"
                                    : "the registers differ, although the retire records agree",
                                std::move(differences));
        }
    }
    return std::nullopt;
}

Mismatch Comparison::at_next_record(std::size_t index, std::string cause) const {
    const ByteSpan expected = record_at(expected_, index);
    const ByteSpan actual = record_at(actual_, index);
    Mismatch mismatch{steps_ + 1,
                      std::move(cause),
                      {},
                      {expected.begin(), expected.end()},
                      {actual.begin(), actual.end()},
                      {history_.begin(), history_.end()}};
    if (mismatch.history.size() > Mismatch::history_steps) {
        mismatch.history.erase(mismatch.history.begin());
    }
    for (const Field& field : job_.machine.record.fields) {
        if (!actual.empty() && field.read(expected) != field.read(actual)) {
            mismatch.differences.push_back({std::string(field.name),
                                            field.show(field.read(expected)),
                                            field.show(field.read(actual))});
        }
    }
    return mismatch;
}

Mismatch Comparison::at_last_step(std::string cause, std::vector<Difference> differences) const {
    Mismatch mismatch{steps_, std::move(cause), std::move(differences)};
    if (!history_.empty()) {
        mismatch.model_record = history_.back();
        mismatch.history.assign(history_.begin(), history_.end() - 1);
    }
    return mismatch;
}

std::vector<Difference> Comparison::compare_states() {
    const nlohmann::ordered_json expected = model_.state();
    const nlohmann::ordered_json actual = rtl_.state();
    std::vector<Difference> differences;
    for (const auto& [name, value] : expected.items()) {
        if (value != actual.at(name)) {
            differences.push_back({"state." + name, value.dump(), actual.at(name).dump()});
        }
    }
    return differences;
}

/// A piece at a time, since fresh copies of large memories would cost more than a short run.
std::vector<Difference> Comparison::compare_memories() {
    std::vector<Difference> differences;
    const std::vector<MemoryShape> shapes = job_.machine.memories(job_.config);
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const MemoryShape& shape = shapes[index];
        for (std::uint64_t first = 0; first < shape.words; first += words_compared_at_once) {
            expected_.resize(std::min(words_compared_at_once, shape.words - first) *
                             shape.word_bytes());
            actual_.resize(expected_.size());
            model_.read_memory(index, first * shape.word_bytes(), expected_);
            rtl_.read_memory(index, first * shape.word_bytes(), actual_);
            if (expected_ != actual_) {
                list_differing_words(shape, first, differences);
            }
        }
    }
    return differences;
}

void Comparison::list_differing_words(const MemoryShape& shape, std::uint64_t first,
                                      std::vector<Difference>& differences) const {
    const std::size_t size = shape.word_bytes();
    for (std::size_t word = 0;
         word < expected_.size() / size && differences.size() < most_memory_differences; ++word) {
        const ByteSpan ours = ByteSpan(expected_).subspan(word * size, size);
        const ByteSpan theirs = ByteSpan(actual_).subspan(word * size, size);
        if (!std::ranges::equal(ours, theirs)) {
            differences.push_back(
                {fmt::format("{}[{}]", shape.name,
                             job_.machine.record.address.show_briefly(first + word)),
                 fmt::format("0x{:02x}", fmt::join(ours, "")),
                 fmt::format("0x{:02x}", fmt::join(theirs, ""))});
        }
    }
}

} // namespace oddcore
