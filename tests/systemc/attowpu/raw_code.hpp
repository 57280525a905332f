#pragma once

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/isa/image.hpp"

namespace oddcore::test {

/// Attocode that is put together byte by byte, for tests in which the addresses matter.
struct RawCode {
    Bytes bytes;

    std::uint32_t here() const { return static_cast<std::uint32_t>(bytes.size()); }
    Image image() const { return {{{"attocode", 0, bytes}}}; }

    static std::uint8_t byte(attowpu::Action action, unsigned wire) {
        return static_cast<std::uint8_t>(static_cast<unsigned>(action) << 6U | wire);
    }
    RawCode& act(attowpu::Action action, unsigned wire) {
        bytes.push_back(byte(action, wire));
        return *this;
    }
    /// One byte for each wire.
    RawCode& put(const attowpu::WireGroup& group, std::uint32_t value) {
        for (unsigned i = 0; i < group.count; ++i) {
            act(static_cast<attowpu::Action>(value >> (group.count - 1 - i) & 1U), group.first + i);
        }
        return *this;
    }

    RawCode& data(std::uint32_t value) { return put(attowpu::data_bus, value); }
    /// 15 bytes.
    RawCode& select(unsigned unit, unsigned code) {
        return put(attowpu::address_bus, unit).put(attowpu::command_wires, code);
    }
    RawCode& start() { return put(attowpu::execution_bit, 1); }
    RawCode& finish() { return put(attowpu::execution_bit, 0); }
    /// 17 bytes, of which the 16th runs it.
    RawCode& command(unsigned unit, unsigned code) { return select(unit, code).start().finish(); }
    /// 17 bytes.
    RawCode& jump(std::uint32_t target) {
        return put(attowpu::jump_wires, target).put(attowpu::jump_bit, 0).put(attowpu::jump_bit, 1);
    }
    /// Bytes that only lower the execution bit.
    RawCode& rest(std::size_t count) {
        bytes.insert(bytes.end(), count,
                     byte(attowpu::Action::clear, attowpu::execution_bit.first));
        return *this;
    }
    RawCode& halt() { return act(attowpu::Action::halt, 0); }
};

} // namespace oddcore::test
