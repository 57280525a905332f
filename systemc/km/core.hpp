#pragma once

#include "oddcore/isa/km/retire.hpp"
#include "oddcore/systemc/km/state.hpp"

#include <optional>
#include <string>

namespace oddcore::km {

/// All that the core knows of the world.
class Bus {
public:
    virtual ~Bus() = default;

    /// False, with nothing moved, if any byte is outside the segment.
    virtual bool read(Space space, std::uint64_t address, std::span<std::uint8_t> bytes) = 0;
    virtual bool write(Space space, std::uint64_t address, ByteSpan bytes) = 0;

    virtual void send(std::uint8_t byte) = 0;
    /// The next input byte, which stays there until take(). Empty at the end of the input.
    virtual std::optional<std::uint8_t> peek() = 0;
    virtual void take() = 0;

    /// A record that does not end its step: one byte of a console instruction.
    virtual void report(const Retire& record) = 0;
};

/// The meaning of KM's instructions, in plain C++.
class Core {
public:
    explicit Core(Bus& bus) : bus_(bus) {}

    void reset(std::string outd_suffix);

    /// Executes one instruction, and returns its last record. A fault changes no register.
    const Retire& step();

    const State& state() const { return state_; }
    /// Between two steps.
    State& state() { return state_; }

private:
    struct Trap {
        FaultCode code;
        std::uint32_t address = 0;
    };

    Instruction fetch();
    void execute(const Instruction& instruction);

    std::uint32_t load(Space space, std::uint32_t address, std::size_t size = 4);
    void store(Space space, std::uint32_t address, std::uint32_t value, std::size_t size = 4);

    void send(std::uint8_t byte);
    void consume(std::uint8_t byte);
    void end_record();
    void print_number(std::uint32_t value);
    void print_string(std::uint32_t address);
    std::uint32_t input_number();
    std::uint32_t input_character();
    void input_line(std::uint32_t address);

    Bus& bus_;
    std::string outd_suffix_;
    State state_;
    State next_; ///< The state as the current instruction changes it.
    Retire record_;
};

} // namespace oddcore::km
