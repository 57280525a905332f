#include "oddcore/lockstep/bound/bound_harness.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace oddcore {
namespace {

/// A pipeline, a store buffer or a queue for the console may still be busy after the stop.
constexpr std::uint64_t quiet_clocks_after_stop = 256;
/// A core that may be waiting for input, and shows nothing for so long, is taken to be.
constexpr std::uint64_t quiet_clocks_before_input = 1000;

constexpr std::uint64_t most_clocks_at_once = 1U << 16U;

template <class Item>
void archive_queue(Archive& archive, std::string_view name, std::deque<Item>& queue) {
    std::string bytes;
    for (const Item& item : queue) {
        bytes.append(reinterpret_cast<const char*>(&item), sizeof item);
    }
    archive.text(name, bytes);
    queue.resize(bytes.size() / sizeof(Item));
    for (std::size_t i = 0; i < queue.size(); ++i) {
        std::memcpy(&queue[i], &bytes[i * sizeof(Item)], sizeof(Item));
    }
}

} // namespace

void BoundHarness::reset(const Image& image, const Config& config, const InputLog& input) {
    const CoreRoles& roles = binding_->roles;
    binding_->fixed.require_in(config);
    binding_->require_straps(image, config);
    memories_.load(roles.at_reset != nullptr ? roles.at_reset(image, config) : image,
                   binding_->machine.memories(config));
    shown_ = {};
    status_ = {};

    Circuit& circuit = power_up(config);
    PinBoard& pins = pins_.emplace([this, &circuit](const char* name) {
        return binding_->has(name) ? circuit.pin(name) : nullptr;
    });
    for (const Port& port : binding_->ports()) {
        if (port.is_input()) {
            std::memset(circuit.pin(std::string(port.name).c_str()), 0, (port.bits + 7) / 8);
        }
    }
    roles.set_straps(pins, image, config);
    surroundings_ = roles.surround({*this, pins, image, config, input});
    buses_.clear();
    for (const BusBinding& bus : binding_->buses) {
        buses_.emplace_back(*binding_, bus, pins, memories_, *this);
    }
    retires_ = &pin_of<1>(pins, Binding::retire_pin);
    halts_ = &pin_of<1>(pins, Binding::halt_pin);
    faults_ = &pin_of<1>(pins, Binding::fault_pin);
    marks_last_record_ = pins.has("retire_last_o");

    evaluate(); // so that an asynchronous reset has an edge
    std::uint8_t& reset = pin_of<1>(pins, "rst_i");
    reset = 1;
    for (std::uint64_t i = 0; i < binding_->reset_clocks; ++i) {
        settle_buses(true);
        rise();
    }
    reset = 0;
    end_reset();
}

void BoundHarness::follow_addresses() {
    constexpr int most_rounds = 16;
    for (int round = 0; round < most_rounds; ++round) {
        bool has_changed = false;
        for (BusPort& bus : buses_) {
            has_changed = bus.follow_address() || has_changed;
        }
        if (!has_changed) {
            return;
        }
        evaluate();
    }
    if (clocks() != 0) { // before that, the state is garbage
        complain(
            "the RTL never settles: the address of an asynchronous memory depends on its data");
    }
}

/// The first half of a clock, up to the reads at its edge.
void BoundHarness::settle_buses(bool is_in_reset) {
    for (BusPort& bus : buses_) {
        bus.drive(is_in_reset);
    }
    lower_clock();
    follow_addresses();
    bool has_acknowledged = false;
    for (BusPort& bus : buses_) {
        has_acknowledged = bus.acknowledge_at_once() || has_acknowledged;
    }
    if (has_acknowledged) {
        evaluate();
        follow_addresses();
        if (!std::ranges::all_of(buses_, &BusPort::request_stands)) {
            std::ranges::for_each(buses_, &BusPort::take_back_acknowledge);
            evaluate();
            follow_addresses();
        }
    }
    record_wave();
    for (BusPort& bus : buses_) {
        bus.read_at_edge(is_in_reset);
    }
}

void BoundHarness::take_effects() {
    effects_.writes.clear();
    effects_.codes.clear();
    bool is_busy = surroundings_->serve(effects_.codes, status_.has_stopped);
    for (BusPort& bus : buses_) {
        bus.write_at_edge(effects_.writes);
        is_busy = is_busy || bus.has_write_waiting();
    }
    for (const MemoryRequest& write : effects_.writes) {
        shown_.writes.push_back({write, status_.steps, status_.has_stopped});
    }
    for (const SentCode code : effects_.codes) {
        shown_.codes.push_back({code, status_.steps, status_.has_stopped});
    }
    is_busy = is_busy || !effects_.writes.empty() || !effects_.codes.empty();
    status_.clocks_since_effect = is_busy ? 0 : status_.clocks_since_effect + 1;
}

/// True if it ends a step.
bool BoundHarness::take_record() {
    if (*retires_ == 0) {
        ++status_.clocks_since_record;
        return false;
    }
    status_.clocks_since_record = 0;
    surroundings_->append_record(shown_.records);
    const RecordLayout& layout = binding_->machine.record;
    return !marks_last_record_ || layout.ends_step(ByteSpan(shown_.records).last(layout.bytes));
}

void BoundHarness::note_stop() {
    if (*faults_ != 0 && !status_.has_faulted) {
        status_.has_faulted = true;
        status_.fault_code = pin_of<8>(*pins_, Binding::fault_code_pin);
    }
    if (!status_.has_stopped && (*halts_ != 0 || *faults_ != 0 || has_finished())) {
        status_.has_stopped = true;
        status_.clocks_since_effect = 0;
    }
}

void BoundHarness::clock() {
    const bool had_stopped = status_.has_stopped;
    surroundings_->drive();
    settle_buses(false);
    take_effects();
    note_stop();
    bool ends_step = !binding_->is_read_after_edge && take_record();
    rise();
    ends_step = binding_->is_read_after_edge ? take_record() : ends_step;
    if (ends_step) {
        surroundings_->after_step(++status_.steps);
    }
    if (has_finished()) {
        note_stop();
    }
    if (!had_stopped) {
        count_clocks();
        status_.steps_at_stop = status_.steps;
    }
}

bool BoundHarness::has_ended() const {
    return status_.has_stopped &&
           (has_finished() || status_.clocks_since_effect >= quiet_clocks_after_stop);
}

std::string BoundHarness::signs_of_life() const {
    if (std::ranges::all_of(buses_, [](const BusPort& bus) { return bus.moves() <= 1; })) {
        return "; it has not moved on from one address, so see that 'reset' has the right "
               "polarity, and the bus the right 'protocol'";
    }
    if (shown_.codes.size() > stall_limit() / 100) {
        return "; it keeps giving output, as if it never saw that being taken";
    }
    return binding_->has(Binding::retire_pin) && status_.steps == 0
               ? "; it uses its memories, but has never retired a step"
               : "";
}

Pause BoundHarness::proceed() {
    const bool counts_steps = binding_->has(Binding::retire_pin);
    for (std::uint64_t spent = 0; !progress().complaint && !has_ended(); ++spent) {
        // A step that prints for ever must not keep the host waiting.
        if ((progress().budget_spent() || spent > most_clocks_at_once) && !status_.has_stopped) {
            return Pause::budget;
        }
        const Surroundings::Hunger hunger = surroundings_->hunger();
        if (!status_.has_stopped && hunger != Surroundings::Hunger::none &&
            (hunger == Surroundings::Hunger::blocked ||
             std::min(status_.clocks_since_effect, status_.clocks_since_record) >
                 quiet_clocks_before_input)) {
            status_.clocks_since_effect = status_.clocks_since_record = 0;
            return Pause::input;
        }
        const std::uint64_t steps_before = status_.steps;
        const std::uint64_t clocks_before = clocks();
        clock();
        if (!progress().budget_spent()) {
            progress().retire_steps(counts_steps
                                        ? status_.steps - steps_before
                                        : std::min<std::uint64_t>(clocks() - clocks_before, 1));
        }
        if (status_.has_stopped && clocks_since_count() > stall_limit()) {
            complain("the RTL goes on after it has stopped", true);
        } else if (counts_steps &&
                   std::min(status_.clocks_since_effect, status_.clocks_since_record) >
                       stall_limit() * surroundings_->slowness()) {
            complain(fmt::format("the RTL hangs: it retired nothing for {} clocks{}",
                                 status_.clocks_since_record, signs_of_life()));
        }
        shown_.writes.clear();
        shown_.codes.clear();
        shown_.records.clear();
    }
    if (!status_.has_faulted) {
        return stop_with(std::nullopt);
    }
    return stop_with(Fault{.name = fault_name().value_or("unknown"),
                           .text = "the RTL shows " + fault_in_words(),
                           .has_address = false});
}

std::optional<std::string_view> BoundHarness::fault_name() const {
    const std::span<const std::string_view> names =
        std::ranges::find(binding_->machine.record.fields, binding_->roles.fault_field,
                          &Field::name)
            ->value_names;
    const std::size_t code = status_.fault_code;
    return code != 0 && code < names.size() ? std::optional(names[code]) : std::nullopt;
}

std::string BoundHarness::fault_in_words() const {
    const std::optional<std::string_view> name = fault_name();
    return name ? fmt::format("the fault {}", *name) : "a fault";
}

nlohmann::ordered_json BoundHarness::state() {
    using Json = nlohmann::ordered_json;
    const CoreRoles& roles = binding_->roles;
    const Json whole = surroundings_->state(
        [&](std::string_view name) {
            std::uint64_t value = 0;
            const unsigned bits =
                std::ranges::find(roles.registers, name, &CoreRoles::Register::name)->bits;
            std::memcpy(&value, pins_->pin(Binding::peek_pin(name).c_str()), (bits + 7) / 8);
            return value;
        },
        *this);
    Json known = Json::object();
    const auto keep_if = [&](std::string_view pin, std::string_view pointer) {
        if (binding_->has(pin)) {
            const Json::json_pointer place{std::string(pointer)};
            known[place] = whole.at(place);
        }
    };
    for (const CoreRoles::Register& each : roles.registers) {
        keep_if(Binding::peek_pin(each.name), each.pointer);
    }
    for (const CoreRoles::Derived& each : roles.derived) {
        keep_if(each.pin, each.pointer);
    }
    return known;
}

Bytes BoundHarness::memory(std::size_t index) {
    const MemoryShape& shape = memories_.shape(index);
    const auto is_among = [&](const CoreRoles::Names& names) {
        return std::ranges::count(names, shape.name) != 0;
    };
    const std::string pin = Binding::peek_pin(shape.name);
    if (!is_among(binding_->roles.inner_memories) &&
        (binding_->sees_writes_to(index) || !is_among(binding_->roles.written_memories))) {
        return memories_.copy(index);
    }
    if (!is_among(binding_->roles.inner_memories) || !binding_->has(pin)) {
        throw Error(fmt::format("the core does not show its {} memory", shape.name));
    }
    Bytes cells;
    for (std::uint32_t cell = 0; cell < shape.words; ++cell) {
        pin_of<32>(*pins_, Binding::index_pin) = cell;
        evaluate();
        std::uint64_t value = 0;
        std::memcpy(&value, pins_->pin(pin.c_str()), shape.word_bytes());
        shape.append(cells, value);
    }
    return cells;
}

void BoundHarness::operate(std::string_view control, std::uint64_t value) {
    if (!binding_->has(Binding::retire_pin) || binding_->lag != 0 ||
        !surroundings_->operate(status_.steps, control, value)) {
        throw Error(fmt::format("'{}' needs a core with straps for it, and with a retire port "
                                "without lag",
                                control));
    }
}

void BoundHarness::archive(Archive& archive) {
    archive_circuit(archive.within("rtl"));
    memories_.archive(archive.within("memory"));
    for (BusPort& bus : buses_) {
        bus.archive(archive);
    }
    surroundings_->archive(archive);
    archive_bytes(archive, "status", status_);
    archive_queue(archive, "writes", shown_.writes);
    archive_queue(archive, "codes", shown_.codes);
    archive.list("records", shown_.records, SIZE_MAX);
}

} // namespace oddcore
