#include "oddcore/systemc/odra/core.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/systemc/odra/fixed_point.hpp"
#include "oddcore/systemc/odra/floating_point.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace oddcore::odra {
namespace {

constexpr unsigned long_b = 7;
constexpr unsigned ordinary_division_steps = 43;

} // namespace

void Core::reset(const Hardware& hardware, Address start) {
    hardware_ = hardware;
    registers_ = {.next = start};
    sent_to_r_.reset();
}

/// An instruction has four phases: find it, fetch it, find its operand, and execute. Each search
/// takes a word time, and then as long as the drum or the device makes the access wait. The access
/// itself is the first word time of the phase that follows.
const Retire& Core::step() {
    const std::uint64_t started_at = bus_.now();
    record_ = {.address = registers_.next};
    bus_.pass(1);
    record_.insn = fetch();
    record_.find_instruction = static_cast<std::uint32_t>(bus_.now() - started_at);
    fetched_at_ = started_at + record_.find_instruction + 1;
    bus_.pass(2);

    instruction_ = Fields::of(record_.insn);
    record_.next = instruction_.k;
    const Opcode& opcode = opcodes()[instruction_.tpg];
    const unsigned execution = is_available(opcode) ? execute(opcode) : 1;
    if (record_.find_operand == 0) {
        record_.find_operand = static_cast<std::uint32_t>(bus_.now() - fetched_at_);
    }
    bus_.pass(std::max(execution, 1U));

    registers_.next = record_.next;
    record_.last = 1;
    return completed_record();
}

Word Core::fetch() {
    if (sent_to_r_) {
        record_.through_r = came_from_r;
        return *std::exchange(sent_to_r_, std::nullopt);
    }
    const Word word = bus_.read(record_.address);
    instruction_ = Fields::of(word);
    const Word modifier =
        instruction_.b == 6 ? Fields{.k = registers_.short_b[6]}.word() : b_register();
    return (word + (instruction_.z ? modifier : 0)) & word_mask;
}

bool Core::is_available(const Opcode& opcode) const {
    return (opcode.needs != Needs::ferrite || hardware_.ferrite) &&
           (opcode.needs != Needs::umcs || hardware_.umcs);
}

unsigned Core::execute(const Opcode& opcode) {
    const Timing& timing = hardware_.timing;
    switch (opcode.form) {
    case Form::sum:
    case Form::multiply:
    case Form::divide: return execute_sum(opcode);
    case Form::floating: return execute_float(opcode);
    case Form::shift: return shift(registers_, t(), instruction_.n) * timing.shift_place;
    case Form::long_divide: {
        const unsigned steps = instruction_.n % 256U;
        return execute_division(steps, steps * timing.long_divide_place);
    }
    case Form::input: read_device(); break;
    case Form::output: write_device(); break;
    case Form::read_keys:
        registers_.a = bus_.keys() & word_mask;
        registers_.set_flags_by_a();
        break;
    case Form::round: round_by_omega(registers_); break;
    case Form::stop: record_.stop = StopCode::halt; break;
    case Form::drum_to_ferrite: transfer_block(true); break;
    case Form::ferrite_to_drum: transfer_block(false); break;
    case Form::jump_on_condition: jump_if(condition_holds()); break;
    case Form::jump_if_not_ready:
        jump_if(instruction_.b <= 2 && !bus_.has_more(instruction_.b));
        break;
    case Form::jump_on_count: count(); break;
    case Form::call:
        store(instruction_.n, Fields{0, instruction_.n, instruction_.k, instruction_.b}.word());
        record_.next = (instruction_.n + 2) % memory_words;
        break;
    case Form::undefined:
    case Form::nothing: break;
    }
    return 1;
}

unsigned Core::execute_sum(const Opcode& opcode) {
    const Word x = operand(opcode);
    const Word result = sum(registers_, t(), x);
    registers_.a = p() >= 4 ? result : registers_.a;
    if (opcode.form == Form::sum) {
        deliver(opcode, result);
        return 1;
    }
    registers_.m = x;
    if (registers_.has(flag_v)) {
        return 1;
    }
    if (opcode.form == Form::divide) {
        return execute_division(ordinary_division_steps, hardware_.timing.divide);
    }
    multiply(registers_);
    return hardware_.timing.multiply;
}

unsigned Core::execute_division(unsigned steps, unsigned word_times) {
    if (registers_.m == 0) {
        record_.stop = StopCode::division_by_zero;
        return 1;
    }
    divide(registers_, steps);
    return word_times;
}

unsigned Core::execute_float(const Opcode& opcode) {
    const auto operation = static_cast<FloatOperation>(t());
    if (operation == FloatOperation::store) {
        deliver(opcode, store_float(registers_));
        return 1;
    }
    record_.stop = calculate_float(registers_, operation, p(), operand(opcode));
    switch (operation) {
    case FloatOperation::load: return 1;
    case FloatOperation::multiply: return hardware_.timing.float_multiply;
    case FloatOperation::divide:
        return record_.stop == StopCode::division_by_zero ? 1 : hardware_.timing.float_divide;
    default: return hardware_.timing.float_add;
    }
}

void Core::transfer_block(bool to_ferrite) {
    std::vector<unsigned> offsets(Fields::of(b_register()).n % track_words + 1);
    std::iota(offsets.begin(), offsets.end(), 0U);
    std::ranges::sort(offsets, {},
                      [&](unsigned offset) { return offset * hardware_.interleave % track_words; });
    const unsigned track = instruction_.n / track_words * track_words;
    const unsigned drum_track = is_on_ferrite(track) ? track - ferrite_start + memory_words : track;
    const unsigned ferrite_track = ferrite_start + (t() % 2 == 1 ? 0 : track_words);
    for (const unsigned offset : offsets) {
        if (offset != 0) {
            bus_.pass(1);
            bus_.report(completed_record());
        }
        const unsigned zone = (instruction_.n + offset) % track_words;
        const auto on_drum = static_cast<Place>(drum_track + zone);
        const auto on_ferrite = static_cast<Place>(ferrite_track + zone);
        store(to_ferrite ? on_ferrite : on_drum, bus_.read(to_ferrite ? on_drum : on_ferrite));
        if (offset == 0) {
            record_.find_operand = static_cast<std::uint32_t>(bus_.now() - fetched_at_);
        }
    }
}

void Core::read_device() {
    const std::uint8_t device = device_of(instruction_.tpg);
    const std::optional<std::uint8_t> code = bus_.receive(device);
    if (!code) {
        record_.stop = StopCode::nothing_to_read;
        return;
    }
    const Word mask = (1U << channels_of(device)) - 1;
    record_.io = 1;
    record_.io_value = static_cast<std::uint8_t>(*code & mask);
    registers_.a = (registers_.a & ~mask) | record_.io_value;
    registers_.set_flags_by_a();
}

void Core::write_device() {
    const std::uint8_t device = device_of(instruction_.tpg);
    record_.io = 1;
    record_.io_value = static_cast<std::uint8_t>(registers_.a >> (word_bits - channels_of(device)));
    bus_.send(device, record_.io_value);
    registers_.set_flags_by_a();
}

void Core::count() {
    jump_if(b_register() != 0);
    Fields counter = Fields::of(b_register());
    counter.n = (counter.n + (t() == 5 ? memory_words - 1 : 1)) % memory_words;
    set_b_register(counter.word());
}

bool Core::condition_holds() const {
    const bool negative = registers_.has(flag_u);
    const bool zero = registers_.has(flag_z);
    return std::array{zero, negative, !zero && !negative, registers_.has(flag_v)}.at(t());
}

Word Core::operand(const Opcode& opcode) {
    switch (opcode.operand) {
    case Operand::memory: return bus_.read(instruction_.n);
    case Operand::b_register: return b_register();
    case Operand::immediate: return Fields{.n = instruction_.n}.word();
    default: return 0;
    }
}

void Core::deliver(const Opcode& opcode, Word result) {
    if (opcode.destination == Destination::memory && !opcode.pao) {
        store(instruction_.n, result);
    } else if (opcode.destination == Destination::b_register) {
        set_b_register(result);
    } else if (opcode.destination == Destination::instruction_register) {
        sent_to_r_ = result;
        record_.through_r |= went_to_r;
        record_.next = record_.address;
    }
}

Word Core::b_register() const {
    return instruction_.b == long_b ? registers_.m
                                    : Fields{.n = registers_.short_b[instruction_.b]}.word();
}

void Core::set_b_register(Word value) {
    if (instruction_.b == long_b) {
        registers_.m = value;
    } else if (instruction_.b != 0) {
        registers_.short_b[instruction_.b] = Fields::of(value).n;
    }
}

void Core::store(Place place, Word word) {
    record_.write = bus_.write(place, word) ? Write::done : Write::ignored;
    record_.write_address = place;
    record_.write_value = word;
}

void Core::jump_if(bool condition) {
    record_.next = condition ? instruction_.n : instruction_.k;
}

const Retire& Core::completed_record() {
    record_.time = bus_.now();
    record_.a = registers_.a;
    record_.m = registers_.m;
    record_.b = instruction_.b == long_b ? 0 : registers_.short_b[instruction_.b];
    record_.exponent = registers_.exponent;
    record_.flags = registers_.flags;
    return record_;
}

} // namespace oddcore::odra
