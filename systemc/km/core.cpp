#include "oddcore/systemc/km/core.hpp"

#include "oddcore/support/words.hpp"

namespace oddcore::km {
namespace {

std::int64_t as_signed(std::uint32_t value) {
    return static_cast<std::int32_t>(value);
}

std::uint8_t compare(std::uint32_t left, std::uint32_t right) {
    if (left == right) {
        return flag_equal;
    }
    return as_signed(left) < as_signed(right) ? flag_less : flag_greater;
}

bool is_white_space(std::uint8_t byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

FaultCode outside(Space space) {
    return space == Space::data ? FaultCode::outside_data : FaultCode::outside_stack;
}

} // namespace

void Core::reset(std::string outd_suffix) {
    outd_suffix_ = std::move(outd_suffix);
    state_ = {};
}

const Retire& Core::step() {
    record_ = {.ip = state_.ip};
    next_ = state_;
    try {
        execute(fetch());
        state_ = next_;
    } catch (const Trap& trap) {
        record_ = {
            .insn = record_.insn, .ip = state_.ip, .fault_addr = trap.address, .fault = trap.code};
    }
    record_.rd_value = state_.registers[record_.rd];
    record_.next_ip = state_.ip;
    record_.sp = state_.registers[stack_pointer];
    record_.flags = state_.flags;
    record_.last = 1;
    return record_;
}

Instruction Core::fetch() {
    std::array<std::uint8_t, sizeof record_.insn> bytes{};
    if (!bus_.read(Space::code, state_.ip, std::span(bytes).first(1))) {
        throw Trap{FaultCode::outside_code, state_.ip};
    }
    record_.insn = bytes[0];
    const Form* form = form_of(bytes[0]);
    if (form == nullptr) {
        throw Trap{FaultCode::unknown_opcode};
    }
    if (form->size() > 1 && !bus_.read(Space::code, std::uint64_t{state_.ip} + 1,
                                       std::span(bytes).subspan(1, form->size() - 1))) {
        throw Trap{FaultCode::outside_code, state_.ip};
    }
    record_.insn = read_little_endian(bytes);
    const Instruction instruction = decode(*form, record_.insn);
    if (!instruction.has_valid_registers()) {
        throw Trap{FaultCode::bad_register};
    }
    next_.ip += form->size();
    return instruction;
}

void Core::execute(const Instruction& instruction) {
    const Form& form = *instruction.form;
    // Operands are references, since a step reads SP after changing it: PUSH SP stores the new SP.
    std::uint32_t& first = next_.registers[instruction.registers[0]];
    const std::uint32_t& last = form.has_immediate()  ? instruction.immediate
                                : form.registers == 2 ? next_.registers[instruction.registers[1]]
                                                      : first;
    std::uint32_t& sp = next_.registers[stack_pointer];
    const std::uint32_t source = state_.registers[source_index];
    const std::uint32_t destination = state_.registers[destination_index];

    const auto set = [&](std::uint64_t value) {
        first = static_cast<std::uint32_t>(value);
        record_.rd = instruction.registers[0];
    };
    const auto push = [&](const std::uint32_t& value) {
        sp += 4;
        store(Space::stack, sp, value);
    };
    const auto flag = [&](std::uint8_t mask) { return (state_.flags & mask) != 0; };
    const auto jump_if = [&](bool condition) { next_.ip += condition ? last : 0; };
    const auto divisor = [&] {
        return last != 0 ? as_signed(last) : throw Trap{FaultCode::division_by_zero};
    };

    using Op = Operation;
    // clang-format off
    switch (form.operation) {
    case Op::halt:    next_.ip = state_.ip; record_.halt = 1; break;
    case Op::nop:     break;
    case Op::mov:     set(last); break;
    case Op::movsd:   store(Space::data, destination, load(Space::data, source)); break;
    case Op::load:    set(load(Space::data, last)); break;
    case Op::stor:    store(Space::data, last, first); break;
    case Op::push:    push(first); break;
    case Op::pop:     set(load(Space::stack, sp)); sp -= 4; break;
    case Op::add:     set(first + last); break;
    case Op::sub:     set(first - last); break;
    case Op::mul:     set(std::uint64_t{first} * last); break;
    case Op::div:     set(as_signed(first) / divisor()); break; // in 64 bits, INT_MIN / -1 is safe
    case Op::inc:     set(first + 1); break;
    case Op::dec:     set(first - 1); break;
    case Op::bit_and: set(first & last); break;
    case Op::bit_or:  set(first | last); break;
    case Op::bit_xor: set(first ^ last); break;
    case Op::bit_not: set(~first); break;
    case Op::shl:     set(first << (last % 32)); break;
    case Op::shr:     set(first >> (last % 32)); break;
    case Op::cmp:     next_.flags = compare(first, last); break;
    case Op::jmp:     next_.ip = last; break;
    case Op::je:      jump_if(flag(flag_equal)); break;
    case Op::jne:     jump_if(!flag(flag_equal)); break;
    case Op::jg:      jump_if(flag(flag_greater)); break;
    case Op::jge:     jump_if(flag(flag_greater) || flag(flag_equal)); break;
    case Op::jng:     jump_if(!flag(flag_greater)); break;
    case Op::jl:      jump_if(flag(flag_less)); break;
    case Op::jle:     jump_if(flag(flag_less) || flag(flag_equal)); break;
    case Op::jnl:     jump_if(!flag(flag_less)); break;
    case Op::call:    push(next_.ip); next_.ip = last; break;
    case Op::ret:     next_.ip = load(Space::stack, sp); sp -= 4; break;
    case Op::outd:    print_number(first); break;
    case Op::outc:    send(static_cast<std::uint8_t>(first)); break;
    case Op::outs:    print_string(first); break;
    case Op::inpd:    set(input_number()); break;
    case Op::inpc:    set(input_character()); break;
    case Op::inps:    input_line(first); break;
    }
    // clang-format on
}

std::uint32_t Core::load(Space space, std::uint32_t address, std::size_t size) {
    std::array<std::uint8_t, 4> bytes{};
    if (!bus_.read(space, address, std::span(bytes).first(size))) {
        throw Trap{outside(space), address};
    }
    return static_cast<std::uint32_t>(read_little_endian(bytes));
}

void Core::store(Space space, std::uint32_t address, std::uint32_t value, std::size_t size) {
    std::array<std::uint8_t, 4> bytes{};
    write_little_endian(bytes, value);
    if (!bus_.write(space, address, std::span(bytes).first(size))) {
        throw Trap{outside(space), address};
    }
    record_.mem_size = static_cast<std::uint32_t>(size);
    record_.mem_segment = space;
    record_.mem_addr = address;
    record_.mem_value = value;
}

void Core::send(std::uint8_t byte) {
    bus_.send(byte);
    record_.io = Io::sent;
    record_.io_byte = byte;
}

void Core::consume(std::uint8_t byte) {
    bus_.take();
    record_.io = Io::consumed;
    record_.io_byte = byte;
}

void Core::end_record() {
    bus_.report(record_);
    record_ = {.insn = record_.insn, .ip = record_.ip};
}

void Core::print_number(std::uint32_t value) {
    for (const char c : std::to_string(as_signed(value)) + outd_suffix_) {
        send(static_cast<std::uint8_t>(c));
        end_record();
    }
}

void Core::print_string(std::uint32_t address) {
    while (const std::uint32_t byte = load(Space::data, address++, 1)) {
        send(static_cast<std::uint8_t>(byte));
        end_record();
    }
}

std::uint32_t Core::input_number() {
    std::optional<std::uint8_t> byte = bus_.peek();
    const auto advance = [&] {
        consume(*byte);
        end_record();
        byte = bus_.peek();
    };
    const auto at_digit = [&] { return byte && is_digit(static_cast<char>(*byte)); };
    while (byte && is_white_space(*byte)) {
        advance();
    }
    const bool negative = byte == '-';
    if (negative || byte == '+') {
        advance();
    }
    if (!at_digit()) {
        throw Trap{FaultCode::no_number};
    }
    std::uint32_t value = 0;
    for (; at_digit(); advance()) {
        value = value * 10 + (*byte - '0');
    }
    return negative ? 0 - value : value;
}

std::uint32_t Core::input_character() {
    const std::optional<std::uint8_t> byte = bus_.peek();
    if (!byte) {
        return UINT32_MAX;
    }
    consume(*byte);
    return *byte;
}

void Core::input_line(std::uint32_t address) {
    std::optional<std::uint8_t> byte = bus_.peek();
    for (; byte && byte != '\n' && byte != '\r'; byte = bus_.peek()) {
        store(Space::data, address++, *byte, 1);
        consume(*byte);
        end_record();
    }
    if (byte == '\r') {
        consume('\r');
        end_record();
        byte = bus_.peek();
    }
    if (byte == '\n') {
        consume('\n');
        end_record();
    }
    store(Space::data, address, 0, 1);
}

} // namespace oddcore::km
