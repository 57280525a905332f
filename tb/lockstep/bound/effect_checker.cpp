#include "oddcore/lockstep/bound/effect_checker.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {
namespace {

constexpr const char* lag_hint =
    "; if a record may come some steps from its effects, 'lag' under 'retire' says how many";

const Field* field_named(const RecordLayout& layout, std::string_view name) {
    const auto found = std::ranges::find(layout.fields, name, &Field::name);
    return found != layout.fields.end() ? &*found : nullptr;
}

/// A record whose bits are set where the core has a pin.
Bytes bits_shown(const Binding& binding, RtlEngine& harness, const InputLog& input) {
    PinBoard pins;
    for (const Port& port : binding.machine.ports) {
        if (port.name.starts_with("retire_") && binding.has(port.name)) {
            pins.spare(port.name) = UINT64_MAX >> (64 - port.bits);
        }
    }
    Bytes record;
    binding.roles.surround({harness, pins, {}, binding.fixed.values, input})->append_record(record);
    return record;
}

} // namespace

EffectChecker::EffectChecker(Engine& model, BoundHarness& rtl, InputLog& input, Host& host)
    : model_(model), rtl_(rtl), input_(input), host_(host), binding_(rtl.binding()),
      layout_(binding_.machine.record), shown_(rtl.shown()),
      has_records_(binding_.has(Binding::retire_pin)),
      has_all_records_(binding_.has("retire_last_o")), sees_codes_(binding_.sees_codes()),
      model_at_reset_(model.state()), rtl_at_reset_(rtl.state()) {
    seen_memories_.resize(binding_.machine.memories(binding_.fixed.values).size());
    for (std::size_t memory = 0; memory < seen_memories_.size(); ++memory) {
        seen_memories_[memory] = binding_.sees_writes_to(memory);
    }
    const Bytes mask = bits_shown(binding_, rtl, input);
    for (const Field& field : layout_.fields) {
        if (field.read(mask) != 0) {
            const auto guard = binding_.roles.guards.find(field.name);
            compared_.push_back({&field, field.read(mask),
                                 guard != binding_.roles.guards.end()
                                     ? field_named(layout_, guard->second)
                                     : nullptr});
        }
    }
}

/// Returns what kept the core from getting there, as words that follow "the RTL".
template <class Condition>
std::optional<std::string> EffectChecker::clock_until(Condition is_met) {
    constexpr std::uint64_t clocks_between_questions = 1U << 16U;
    const std::uint64_t limit =
        (rtl_.stall_limit() + tally_.allowance) * rtl_.surroundings().slowness();
    for (std::uint64_t spent = 0; !is_met(); rtl_.clock()) {
        if (rtl_.progress().complaint) {
            return "";
        }
        if (rtl_.has_ended()) {
            return rtl_.has_finished()         ? "has called $finish"
                   : rtl_.status().has_faulted ? "has stopped with " + rtl_.fault_in_words()
                                               : "has halted";
        }
        const bool is_overdue = ++spent > limit;
        const Surroundings::Hunger hunger = rtl_.surroundings().hunger();
        const bool needs_input = hunger == Surroundings::Hunger::blocked ||
                                 (is_overdue && hunger == Surroundings::Hunger::maybe);
        while (needs_input && rtl_.surroundings().hunger() != Surroundings::Hunger::none) {
            host_.read_input(input_);
            spent = 0;
            if (!host_.keep_going(tally_.steps)) {
                throw Interrupted();
            }
        }
        if (spent > limit) {
            return fmt::format("has not got there in {} clocks (rtl.stall_limit){}", limit,
                               rtl_.signs_of_life());
        }
        if (spent % clocks_between_questions == 0 && !host_.keep_going(tally_.steps)) {
            throw Interrupted();
        }
    }
    tally_.allowance = 0;
    tally_.steps_shown = tally_.steps + 1;
    return std::nullopt;
}

template <class Queue>
std::optional<std::string> EffectChecker::await_effect(const Queue& queue) {
    // A core that has gone astray may do no end of other things.
    constexpr std::size_t most_others = 1U << 16U;
    const auto is_past = [&] { return rtl_.status().steps > tally_.steps + binding_.lag; };
    std::optional<std::string> obstacle = clock_until([&] {
        return !queue.empty() || is_past() ||
               shown_.writes.size() + shown_.codes.size() > most_others;
    });
    if (!obstacle && queue.empty()) {
        return is_past() ? "has gone on without it" + std::string(lag_hint) : "does other things";
    }
    tally_.is_after_stop = tally_.is_after_stop || (!obstacle && queue.front().is_after_stop);
    return obstacle;
}

std::string EffectChecker::describe(std::span<const MemoryRequest> writes) const {
    constexpr std::size_t most = 8;
    std::vector<std::string> items;
    for (const MemoryRequest& write : writes.first(std::min(writes.size(), most))) {
        items.push_back(fmt::format("{}={:02x}", rtl_.memories().place_of(write), write.data));
    }
    return fmt::format("{}{}", fmt::join(items, " "), writes.size() > most ? " ..." : "");
}

/// The cells of one record may come in any order.
EffectChecker::Found EffectChecker::match_writes() {
    std::vector<MemoryRequest>& expected = effects_.writes;
    std::ranges::sort(expected);
    std::vector<MemoryRequest> done;
    std::vector<bool> is_done(expected.size());
    while (done.size() < expected.size()) {
        if (const std::optional<std::string> obstacle = await_effect(shown_.writes)) {
            return Finding{"the model writes to memory, but the RTL " + *obstacle,
                           {{"write", describe(expected), done.empty() ? "none" : describe(done)}}};
        }
        done.push_back(shown_.writes.front().effect);
        shown_.writes.pop_front();
        const auto found = std::ranges::lower_bound(expected, done.back());
        const auto index = static_cast<std::size_t>(found - expected.begin());
        if (found == expected.end() || *found != done.back() || is_done[index]) {
            for (; done.size() < expected.size() && !shown_.writes.empty();
                 shown_.writes.pop_front()) {
                done.push_back(shown_.writes.front().effect);
            }
            return Finding{"the writes differ", {{"write", describe(expected), describe(done)}}};
        }
        is_done[index] = true;
    }
    tally_.writes += expected.empty() ? 0 : 1;
    return std::nullopt;
}

EffectChecker::Found EffectChecker::match_codes() {
    const auto text_of = binding_.roles.describe;
    for (const SentCode expected : effects_.codes) {
        if (const std::optional<std::string> obstacle = await_effect(shown_.codes)) {
            return Finding{"the model gives output, but the RTL " + *obstacle,
                           {{"output", text_of(expected), "none"}}};
        }
        if (const SentCode actual = shown_.codes.front().effect; actual != expected) {
            return Finding{"the outputs differ", {{"output", text_of(expected), text_of(actual)}}};
        }
        shown_.codes.pop_front();
        ++tally_.codes;
    }
    return std::nullopt;
}

/// An effect that no step of the model has matched. It is overdue once no later step can.
EffectChecker::Found EffectChecker::surplus(bool is_overdue_only) {
    const auto has_one = [&](const auto& queue) {
        return !queue.empty() &&
               (!is_overdue_only || queue.front().steps_before + binding_.lag <= tally_.steps);
    };
    const std::string ending = is_overdue_only ? lag_hint
                               : has_records_  ? ""
                                              : "; that may be of any step since the last such one";
    if (has_one(shown_.writes)) {
        return Finding{"the RTL writes to memory, and the model does not" + ending,
                       {{"write", "none", describe({&shown_.writes.front().effect, 1})}}};
    }
    if (has_one(shown_.codes)) {
        return Finding{"the RTL gives output, and the model does not" + ending,
                       {{"output", "none", binding_.roles.describe(shown_.codes.front().effect)}}};
    }
    return std::nullopt;
}

/// Of a step that faults, only the address and the fault mean anything.
EffectChecker::Found EffectChecker::match_record(ByteSpan record, bool is_fault) {
    Found found;
    const ByteSpan actual = ByteSpan(shown_.records).first(layout_.bytes);
    for (const auto& [field, mask, guard] : compared_) {
        const std::uint64_t ours = field->read(record);
        const std::uint64_t theirs = field->read(actual) | (ours & ~mask);
        if (ours == theirs || (guard != nullptr && guard->read(record) == 0) ||
            (is_fault && field->name != layout_.address.name &&
             !field->name.starts_with(binding_.roles.fault_field))) {
            continue;
        }
        if (!found) {
            found = Finding{"the retire records differ", {}, {record.begin(), record.end()}};
        }
        found->differences.push_back(
            {std::string(field->name), field->show(ours), field->show(theirs)});
        std::memcpy(&found->rtl_record[field->offset], &theirs, field->bytes);
    }
    shown_.records.erase(shown_.records.begin(),
                         shown_.records.begin() + static_cast<std::ptrdiff_t>(layout_.bytes));
    return found;
}

EffectChecker::Found EffectChecker::match(ByteSpan record, bool is_final) {
    effects_.writes.clear();
    effects_.codes.clear();
    binding_.roles.list_effects(record, effects_);
    const std::size_t unseen = std::erase_if(
        effects_.writes, [&](const MemoryRequest& write) { return !seen_memories_[write.memory]; });
    effects_.codes.resize(sees_codes_ ? effects_.codes.size() : 0);
    tally_.has_unseen_writes = tally_.has_unseen_writes || unseen != 0;
    // Each of these is far more than a core needs, and still ends a hang soon.
    const std::uint64_t time = layout_.time ? layout_.time->read(record) : 0;
    tally_.allowance += rtl_.stall_limit() / 100 + 64 * (unseen + time - tally_.time);
    tally_.time = time;

    const bool ends_step = layout_.ends_step(record);
    const bool has_record = has_records_ && !is_final && (ends_step || has_all_records_);
    Found found;
    if (has_record) {
        const std::optional<std::string> obstacle =
            clock_until([&] { return !shown_.records.empty(); });
        found = obstacle ? Finding{"the model does this step, but the RTL " + *obstacle}
                         : match_record(record, false);
    }
    found = found || effects_.writes.empty() ? found : match_writes();
    found = found ? found : match_codes();
    found = found || !has_record || !ends_step ? found : surplus(true);
    if (has_record && rtl_.status().has_stopped && tally_.steps >= rtl_.status().steps_at_stop) {
        tally_.is_after_stop = true;
    }
    found = found || !ends_step ? found : end_step();
    tally_.steps += ends_step && !is_final ? 1 : 0;
    return found;
}

/// Without this, a stop signal that is always high would pass.
EffectChecker::Found EffectChecker::end_step() {
    if (std::exchange(tally_.is_after_stop, false) &&
        ++tally_.steps_after_stop > binding_.stop_lag) {
        return Finding{"the RTL showed its stop before it did this step; if its last steps may "
                       "still be under way then, 'lag' under 'stop' says how many"};
    }
    return std::nullopt;
}

std::string EffectChecker::other_suspects() const {
    if (tally_.has_unseen_writes) {
        return "; the model has written to a memory that no port of the project file writes";
    }
    const bool has_agreed =
        tally_.writes + tally_.codes != 0 || (has_records_ && tally_.steps != 0);
    if (!has_agreed && rtl_.status().has_stopped && rtl_.clocks() > binding_.reset_clocks + 2) {
        return "; nothing has agreed yet, so the project file may have the wrong 'protocol', "
               "'order' or 'address_unit'";
    }
    for (const MemoryShape& shape : binding_.machine.memories(binding_.fixed.values)) {
        const std::string key(shape.size_key);
        if (rtl_.status().has_faulted && binding_.fixed.reasons.contains(key) &&
            !binding_.fixed.given.contains(key)) {
            return fmt::format(
                "; if the core has another {} than the default, 'settings' must say so", key);
        }
    }
    return "";
}

/// A core need not retire the step that stops it, and may retire it over and over.
EffectChecker::Found EffectChecker::match_final_records(ByteSpan record, bool is_fault,
                                                        bool& has_retired) {
    while (!shown_.records.empty()) {
        if (Found found = match_record(record, is_fault)) {
            found->cause =
                has_retired ? "the model has stopped, and the RTL goes on" : found->cause;
            return found;
        }
        has_retired = true;
    }
    return std::nullopt;
}

EffectChecker::Found EffectChecker::match_stop(ByteSpan record, bool is_fault) {
    if (is_fault && !binding_.has(Binding::fault_pin)) {
        tally_.has_faulted_unseen = true; // such a core may do anything from here on
        return std::nullopt;
    }
    const bool is_signalled = is_fault || binding_.has(Binding::halt_pin);
    const std::uint64_t steps_shown = tally_.steps_shown;
    std::uint64_t clocks_to_watch = is_signalled ? UINT64_MAX : 256;
    Found found;
    bool has_retired = false;
    const std::optional<std::string> obstacle = clock_until([&] {
        found = match_final_records(record, is_fault, has_retired);
        found = found ? found : surplus(false);
        return found || rtl_.has_ended() || clocks_to_watch-- == 0;
    });
    const BoundHarness::Status& status = rtl_.status();
    if (found || obstacle) {
        return found ? found : Finding{"the model has stopped, but the RTL " + *obstacle};
    }
    if (status.has_faulted != is_fault) {
        return Finding{is_fault ? "the model faults, and the RTL halts"
                                : "the model halts, and the RTL shows " + rtl_.fault_in_words()};
    }
    if (!is_signalled) {
        tally_.steps_shown = steps_shown;
        return std::nullopt;
    }
    if (const Field* field = field_named(layout_, binding_.roles.fault_field);
        is_fault && binding_.has(Binding::fault_code_pin) &&
        field->read(record) != status.fault_code) {
        return Finding{
            "the faults differ",
            {{"fault", field->show(field->read(record)), field->show(status.fault_code)}}};
    }
    tally_.has_checked_stop = true;
    return match_state(true);
}

EffectChecker::Found EffectChecker::match_state(bool is_at_stop) {
    using Json = nlohmann::ordered_json;
    const Json actual = rtl_.state();
    const Json expected = actual.empty() ? Json() : model_.state();
    Finding finding{"the registers differ"};
    const auto compare = [&](std::string_view pin, std::string_view pointer,
                             std::string_view name) {
        const Json::json_pointer place{std::string(pointer)};
        if (!binding_.has(pin) || expected.at(place) == actual.at(place)) {
            return;
        }
        finding.differences.push_back(
            {"state." + std::string(name), expected.at(place).dump(), actual.at(place).dump()});
        if (actual.at(place) == rtl_at_reset_.at(place) &&
            actual.at(place) != model_at_reset_.at(place)) {
            finding.cause = fmt::format(
                "reset leaves the register {} alone, or 'peek' names a signal that never changes",
                name);
        }
    };
    for (const CoreRoles::Register& each : binding_.roles.registers) {
        compare(Binding::peek_pin(each.name), each.pointer, each.name);
    }
    for (const CoreRoles::Derived& each : binding_.roles.derived) {
        if (is_at_stop && !each.subject.empty()) {
            compare(each.pin, each.pointer, each.pointer.substr(1));
        }
    }
    for (std::size_t index = 0; is_at_stop && index < seen_memories_.size(); ++index) {
        const MemoryShape& shape = rtl_.memories().shape(index);
        if (!finding.differences.empty() || !binding_.has(Binding::peek_pin(shape.name)) ||
            std::ranges::count(binding_.roles.inner_memories, shape.name) == 0) {
            continue;
        }
        const std::vector<std::uint64_t> ours = shape.unpack(model_.memory(index));
        const std::vector<std::uint64_t> theirs = shape.unpack(rtl_.memory(index));
        if (const auto [one, other] = std::ranges::mismatch(ours, theirs); one != ours.end()) {
            return Finding{"the memories differ at the end of the run",
                           {{fmt::format("{}[0x{:x}]", shape.name, one - ours.begin()),
                             fmt::format("0x{:x}", *one), fmt::format("0x{:x}", *other)}}};
        }
    }
    return finding.differences.empty() ? Found() : finding;
}

EffectChecker::Outcome EffectChecker::follow(ByteSpan records, Pause model_pause) {
    const std::size_t count = records.size() / layout_.bytes;
    const bool has_stopped =
        count > 0 && (model_pause == Pause::halt || model_pause == Pause::fault);
    Outcome outcome;
    try {
        for (; outcome.agreeing < count; ++outcome.agreeing) {
            outcome.finding =
                match(records.subspan(outcome.agreeing * layout_.bytes, layout_.bytes),
                      has_stopped && outcome.agreeing + 1 == count);
            if (outcome.finding) {
                break;
            }
        }
        if (!outcome.finding && has_stopped) {
            outcome.finding = match_stop(records.last(layout_.bytes), model_pause == Pause::fault);
            ++tally_.steps;
        } else if (!outcome.finding && count > 0 && binding_.is_peeked_after_steps &&
                   layout_.ends_step(records.last(layout_.bytes))) {
            // An effect that comes after its record takes the core past the moment for this.
            const bool is_at_record =
                rtl_.status().steps == tally_.steps && rtl_.status().clocks_since_record == 0;
            outcome.finding = is_at_record ? match_state(false) : std::nullopt;
            tally_.steps_not_peeked += is_at_record ? 0 : 1;
        }
    } catch (const Interrupted&) {
        outcome.is_interrupted = true;
    }
    // What the harness saw explains why nothing came, though not why something wrong came.
    const std::optional<Complaint>& complaint = rtl_.progress().complaint;
    if (complaint && (!outcome.finding || outcome.finding->cause.ends_with("the RTL "))) {
        outcome.finding = Finding{complaint->text};
    } else if (outcome.finding) {
        outcome.finding->cause += other_suspects();
    }
    return outcome;
}

PartialCheck EffectChecker::account() const {
    PartialCheck check{.steps = std::min(tally_.steps_shown, tally_.steps),
                       .unchecked = binding_.unchecked()};
    // A stop alone proves nothing, since a core that does nothing can stop too.
    if (!has_records_ && tally_.writes + tally_.codes == 0 && rtl_at_reset_.empty()) {
        check.steps = 0;
    }
    if (!has_records_) {
        check.effects = counted(tally_.writes, "write");
        if (sees_codes_) {
            check.effects += fmt::format("{} {} of output", tally_.has_checked_stop ? "," : " and",
                                         counted(tally_.codes, "character"));
        }
        check.effects += tally_.has_checked_stop ? " and the stop" : "";
    }
    if (check.steps < tally_.steps) {
        check.unchecked.push_back(tally_.has_faulted_unseen && check.steps + 1 == tally_.steps
                                      ? "the fault that ends this run"
                                      : fmt::format("the last {}, of which the core shows nothing",
                                                    counted(tally_.steps - check.steps, "step")));
    }
    if (tally_.steps_not_peeked != 0) {
        check.unchecked.push_back(fmt::format("the registers after {} whose effects came late",
                                              counted(tally_.steps_not_peeked, "step")));
    }
    return check;
}

} // namespace oddcore
