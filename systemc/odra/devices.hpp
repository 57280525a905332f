#pragma once

#include "oddcore/isa/odra/word.hpp"
#include "oddcore/systemc/odra/clock.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"
#include "oddcore/systemc/runner.hpp"

#include <tlm_utils/simple_target_socket.h>

namespace oddcore::odra {

/// Moves a code at a time, and adds to a transaction's delay the wait until it is free.
class Device : public sc_core::sc_module {
public:
    /// One byte each.
    enum Register : std::uint8_t {
        code, ///< Read or write. A read with nothing left gives a generic error.
        more, ///< Read: 1 if there is a code to read, or else 0. It does not wait.
    };

    tlm_utils::simple_target_socket_optional<Device> socket{"socket"};

    /// Makes it free.
    void set_period(const sc_core::sc_time& period);
    /// `now` is the machine's time.
    void archive(Archive archive, const Clock& clock, std::uint64_t now);

protected:
    explicit Device(const sc_core::sc_module_name& name);

    virtual bool has_more() { return false; }
    virtual std::uint8_t take() { return 0; }
    virtual void put(std::uint8_t /*code*/) {}
    virtual void archive_mechanism(Archive& /*archive*/) {}

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

    sc_core::sc_time period_;
    sc_core::sc_time free_at_;
};

class Reader : public Device {
public:
    explicit Reader(const sc_core::sc_module_name& name) : Device(name) {}

    void mount(Bytes tape) {
        tape_ = std::move(tape);
        position_ = 0;
    }

private:
    bool has_more() override { return position_ < tape_.size(); }
    std::uint8_t take() override { return tape_[position_++]; }
    void archive_mechanism(Archive& archive) override {
        archive.number("position", position_, tape_.size());
    }

    Bytes tape_;
    std::size_t position_ = 0;
};

/// It keeps no tape: that is made from the retire records, so that any engine can give one.
class Punch : public Device {
public:
    explicit Punch(const sc_core::sc_module_name& name) : Device(name) {}
};

/// The printer and the keyboard. `runner` is paused whenever the host must fetch more input.
class TeleprinterModule : public Device {
public:
    TeleprinterModule(const sc_core::sc_module_name& name, Runner& runner, Progress& progress)
        : Device(name), runner_(runner), progress_(progress) {}

    void connect(const InputLog& input);

private:
    bool has_more() override;
    std::uint8_t take() override { return keyboard_.take(); }
    void put(std::uint8_t sent) override { print_code(printer_, sent, progress_.output); }
    void archive_mechanism(Archive& archive) override;

    Runner& runner_;
    Progress& progress_;
    const InputLog* input_ = nullptr;
    Keyboard keyboard_;
    Teleprinter printer_;
};

/// The accumulator keys, as one word to read.
class ConsoleKeys : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket_optional<ConsoleKeys> socket{"socket"};
    Word pressed = 0;

    explicit ConsoleKeys(const sc_core::sc_module_name& name);

private:
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
};

} // namespace oddcore::odra
