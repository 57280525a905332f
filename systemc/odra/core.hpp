#pragma once

#include "oddcore/isa/odra/opcodes.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <optional>

namespace oddcore::odra {

/// The rest of the machine. An access lets time pass until it can be served, and no longer.
class Bus {
public:
    virtual ~Bus() = default;

    /// In word times since the start.
    virtual std::uint64_t now() const = 0;
    virtual void pass(unsigned word_times) = 0;

    virtual Word read(Place place) = 0;
    /// False if the place is protected.
    virtual bool write(Place place, Word word) = 0;

    /// Empty if the device has nothing left.
    virtual std::optional<std::uint8_t> receive(std::uint8_t device) = 0;
    virtual bool has_more(std::uint8_t device) = 0;
    virtual void send(std::uint8_t device, std::uint8_t code) = 0;
    virtual Word keys() = 0;

    /// A record of a block transfer that is not its last.
    virtual void report(const Retire& record) = 0;
};

/// What each instruction means, and how long it takes. In plain C++.
class Core {
public:
    explicit Core(Bus& bus) : bus_(bus) {}

    void reset(const Hardware& hardware, Address start);
    const Retire& step();

    const Registers& registers() const { return registers_; }

private:
    Word fetch();
    bool is_available(const Opcode& opcode) const;

    /// These return the word times of the execution.
    unsigned execute(const Opcode& opcode);
    unsigned execute_sum(const Opcode& opcode);
    unsigned execute_division(unsigned steps, unsigned word_times);
    unsigned execute_float(const Opcode& opcode);
    void transfer_block(bool to_ferrite);
    void read_device();
    void write_device();
    void count();
    bool condition_holds() const;

    Word operand(const Opcode& opcode);
    void deliver(const Opcode& opcode, Word result);
    Word b_register() const;
    void set_b_register(Word value);
    void store(Place place, Word word);
    void jump_if(bool condition);
    const Retire& completed_record();

    unsigned t() const { return instruction_.tpg >> 6U; }
    unsigned p() const { return instruction_.tpg >> 3U & 7U; }

    Bus& bus_;
    Hardware hardware_;
    Registers registers_;
    std::optional<Word> sent_to_r_;

    Fields instruction_;
    Retire record_;
    std::uint64_t fetched_at_ = 0; ///< The end of the fetch.
};

} // namespace oddcore::odra
