#include "oddcore/lockstep/bound/bus_port.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace oddcore {
namespace {

using Protocol = BusBinding::Protocol;

std::uint64_t get_bits(const std::uint8_t* bytes, unsigned first, unsigned count) {
    std::uint64_t value = 0;
    for (unsigned done = 0; done < count;) {
        const unsigned shift = (first + done) % 8;
        const unsigned taken = std::min(8 - shift, count - done);
        value |= std::uint64_t{bytes[(first + done) / 8] >> shift & ((1U << taken) - 1)} << done;
        done += taken;
    }
    return value;
}

/// Those bits must be 0 before.
void put_bits(std::uint8_t* bytes, unsigned first, unsigned count, std::uint64_t value) {
    for (unsigned done = 0; done < count;) {
        const unsigned shift = (first + done) % 8;
        const unsigned taken = std::min(8 - shift, count - done);
        bytes[(first + done) / 8] |=
            static_cast<std::uint8_t>((value >> done & ((1U << taken) - 1)) << shift);
        done += taken;
    }
}

template <unsigned bits>
PinValue<bits>& bus_pin(PinBoard& pins, const BusBinding& bus, const char* role) {
    return pin_of<bits>(pins, (bus.prefix + role).c_str());
}

std::uint8_t* data_pin(PinBoard& pins, const std::string& name) {
    return pins.has(name.c_str()) ? &pin_of<8>(pins, name.c_str()) : nullptr;
}

} // namespace

BusPort::BusPort(const Binding& binding, const BusBinding& bus, PinBoard& pins,
                 PinMemories& memories, RtlEngine& harness)
    : bus_(bus), memories_(memories), harness_(harness), wraps_(binding.roles.addresses_wrap),
      has_request_(binding.has(bus.prefix + "request_o")),
      has_write_(binding.has(bus.prefix + "write_o")),
      has_mask_(binding.has(bus.prefix + "mask_o")), has_size_(binding.has(bus.prefix + "size_o")),
      request_(bus_pin<1>(pins, bus, "request_o")), write_(bus_pin<1>(pins, bus, "write_o")),
      select_(bus_pin<32>(pins, bus, "select_o")), size_(bus_pin<32>(pins, bus, "size_o")),
      address_(bus_pin<64>(pins, bus, "address_o")), mask_(bus_pin<64>(pins, bus, "mask_o")),
      write_data_(data_pin(pins, bus.prefix + "write_data_o")),
      read_data_(data_pin(pins, bus.prefix + "read_data_i")),
      ready_(bus_pin<1>(pins, bus, "ready_i")),
      acknowledge_(bus_pin<1>(pins, bus, "acknowledge_i")),
      answered_(bus_pin<1>(pins, bus, "answered_i")) {}

BusPort::Access BusPort::request() const {
    Access access;
    if (has_request_ && request_ == 0) {
        return access;
    }
    access.is_asked = true;
    access.is_write = has_write_ ? write_ != 0 : mask_ != 0;
    access.select = select_;
    access.address = bus_.counts_words ? address_ * bus_.lanes() : address_;
    // A little-endian read has all its lanes, whatever its size.
    access.cells = has_size_ && (access.is_write || bus_.is_big_endian) ? size_ : bus_.lanes();
    for (unsigned lane = 0; access.is_write && lane < std::min(access.cells, bus_.lanes());
         ++lane) {
        if (!has_mask_ || (mask_ >> lane & 1U) != 0) {
            const unsigned first = lane * bus_.lane_bits;
            access.written_lanes |= std::uint64_t{1} << lane;
            put_bits(access.data.data(), first, bus_.lane_bits,
                     get_bits(write_data_, first, bus_.lane_bits));
        }
    }
    return access;
}

unsigned BusPort::lane_of(const Access& access, unsigned cell) const {
    return bus_.is_big_endian ? std::min(access.cells, bus_.lanes()) - 1 - cell : cell;
}

/// It may lie outside the memory, and outside all of them.
MemoryRequest BusPort::place_of(const Access& access, unsigned cell) const {
    if (access.select >= bus_.memories.size()) {
        return {UINT32_MAX, static_cast<std::uint32_t>(access.address + cell)};
    }
    const std::uint32_t memory = bus_.memories[access.select];
    const std::uint64_t words = memories_.shape(memory).words;
    const std::uint64_t address = std::min<std::uint64_t>(access.address, UINT32_MAX) + cell;
    return {memory, static_cast<std::uint32_t>(wraps_ && access.address < words
                                                   ? address % words
                                                   : std::min<std::uint64_t>(address, UINT32_MAX))};
}

/// A core may read ahead, past a memory's end. There it finds garbage.
BusPort::Data BusPort::read(const Access& access) const {
    Data data{};
    const unsigned cell_bits = memories_.shape(bus_.memories.front()).word_bits;
    for (unsigned cell = 0; cell < std::min(access.cells, bus_.lanes()); ++cell) {
        const MemoryRequest place = place_of(access, cell);
        put_bits(data.data(), lane_of(access, cell) * bus_.lane_bits, cell_bits,
                 memories_.word_or(place, (place.address + 1ULL) * 0x9E3779B97F4A7C15U >> 17U));
    }
    return data;
}

/// True if the pins change.
bool BusPort::show(const Data& data) {
    const std::size_t bytes = (bus_.data_bits + 7) / 8;
    if (read_data_ == nullptr || std::equal(read_data_, read_data_ + bytes, data.begin())) {
        return false;
    }
    std::copy_n(data.begin(), bytes, read_data_);
    return true;
}

void BusPort::show_garbage() {
    Data data{};
    for (unsigned first = 0; first < bus_.data_bits; first += 32) {
        put_bits(data.data(), first, std::min(32U, bus_.data_bits - first), harness_.noise());
    }
    show(data);
}

void BusPort::drive(bool is_in_reset) {
    if (bus_.protocol == Protocol::handshake) {
        ready_ = !is_in_reset && harness_.ready() ? 1 : 0;
        answered_ = state_.accepted.is_asked ? 1 : 0;
    } else if (bus_.protocol == Protocol::acknowledge) {
        state_.may_acknowledge =
            !is_in_reset && state_.clocks_waited >= bus_.latency && harness_.ready();
        state_.accepted = state_.may_acknowledge ? state_.waiting : Access();
        acknowledge_ = state_.accepted.is_asked ? 1 : 0;
        state_.has_data = state_.accepted.is_asked && !state_.accepted.is_write;
        state_.data = state_.has_data ? read(state_.accepted) : Data();
    }
    state_.is_acknowledged_at_once = false;
    if (state_.has_data) {
        show(state_.data);
    } else if (bus_.protocol != Protocol::asynchronous) {
        show_garbage();
    }
}

bool BusPort::follow_address() {
    if (bus_.protocol != Protocol::asynchronous) {
        return false;
    }
    const Access access = request();
    return access.is_asked && show(read(access));
}

bool BusPort::acknowledge_at_once() {
    if (!state_.may_acknowledge || state_.accepted.is_asked) {
        return false;
    }
    state_.accepted = request();
    if (state_.accepted.is_asked) {
        state_.is_acknowledged_at_once = true;
        acknowledge_ = 1;
        if (!state_.accepted.is_write) {
            show(read(state_.accepted));
        }
    }
    return state_.accepted.is_asked;
}

bool BusPort::request_stands() const {
    return !state_.is_acknowledged_at_once || request() == state_.accepted;
}

void BusPort::take_back_acknowledge() {
    if (std::exchange(state_.is_acknowledged_at_once, false)) {
        state_.accepted = {};
        acknowledge_ = 0;
        show_garbage();
    }
}

/// Wishbone lets a core give up a read.
void BusPort::hold_to_its_request(const Access& access) {
    const bool gives_up_read =
        bus_.protocol == Protocol::acknowledge && !access.is_asked && !state_.waiting.is_write;
    if (state_.waiting.is_asked && access != state_.waiting && !gives_up_read) {
        harness_.complain(
            fmt::format("the RTL {} its request for {} before it was {}",
                        access.is_asked ? "changed" : "withdrew",
                        memories_.place_of(place_of(state_.waiting, 0)),
                        bus_.protocol == Protocol::handshake ? "accepted" : "acknowledged"));
    }
}

void BusPort::read_at_edge(bool is_in_reset) {
    const bool is_plain =
        bus_.protocol == Protocol::synchronous || bus_.protocol == Protocol::asynchronous;
    // A plain RAM is clocked during reset too, and a core may count on its first word.
    const Access access = is_in_reset && !is_plain ? Access() : request();
    if (bus_.protocol == Protocol::acknowledge) {
        if (!state_.accepted.is_asked) {
            hold_to_its_request(access);
        }
        state_.waiting = state_.accepted.is_asked ? Access() : access;
        state_.clocks_waited = state_.waiting.is_asked ? state_.clocks_waited + 1 : 0;
    } else if (bus_.protocol == Protocol::handshake) {
        hold_to_its_request(access);
        state_.accepted = ready_ != 0 ? access : Access();
        state_.waiting = ready_ != 0 ? Access() : access;
        state_.has_data = state_.accepted.is_asked && !access.is_write;
    } else {
        state_.accepted = access;
        state_.has_data =
            state_.has_data || (access.is_asked && bus_.protocol == Protocol::synchronous);
    }
    if (state_.has_data && state_.accepted.is_asked && bus_.protocol != Protocol::acknowledge) {
        state_.data = read(access);
    }
    if (access.is_asked && !is_in_reset) {
        state_.moves +=
            std::exchange(state_.last_address, access.address) != access.address ? 1 : 0;
    }
}

void BusPort::write_at_edge(std::vector<MemoryRequest>& writes) {
    const Access& access = state_.accepted;
    if (!access.is_write) {
        return;
    }
    if (access.cells == 0 || access.cells > bus_.lanes()) {
        harness_.complain(fmt::format("the RTL writes {} cells to {}, on a bus that has {}",
                                      access.cells, memories_.place_of(place_of(access, 0)),
                                      bus_.lanes()));
        return;
    }
    for (unsigned cell = 0; cell < access.cells; ++cell) {
        if (const unsigned lane = lane_of(access, cell); (access.written_lanes >> lane & 1U) != 0) {
            MemoryRequest& write = writes.emplace_back(place_of(access, cell));
            write.write = true;
            write.data = get_bits(access.data.data(), lane * bus_.lane_bits, bus_.lane_bits);
            memories_.store(write);
        }
    }
}

} // namespace oddcore
