#pragma once

#include "oddcore/systemc/odra/actions.hpp"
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

/// The plain stepper: one Instruction after another, on a Bus. In plain C++.
class Core {
public:
    explicit Core(Bus& bus) : bus_(bus) {}

    void reset(const Hardware& hardware, Address start);
    const Retire& step();

    const Registers& registers() const { return registers_; }
    /// See Registers::write.
    void write_register(std::string_view name, std::uint64_t value);
    void archive(Archive archive);

private:
    friend class FastPath;

    Bus& bus_;
    Hardware hardware_;
    const Actions* actions_ = &actions_of(hardware_);
    Registers registers_;
    std::optional<Word> sent_to_r_;
    Retire record_;
};

} // namespace oddcore::odra
