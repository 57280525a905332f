#pragma once

#include <oddcore/systemc/attowpu/unit.hpp>

/// A new attoWPU unit. Command 1 waits for a character and outputs it, and any other falls silent.
class Mailbox : public oddcore::attowpu::Unit {
public:
    sc_core::sc_fifo_in<char> characters{"characters"};

    explicit Mailbox(const sc_core::sc_module_name& name) : Unit(name) {}

    void reset(const oddcore::Config& /*config*/) override {}

private:
    static constexpr std::uint8_t take = 1;

    // This runs in the processor's thread, so it may block while the rest of the platform goes on.
    void execute(const oddcore::attowpu::Command& command,
                 oddcore::attowpu::Retire& /*record*/) override {
        drive(command.code == take ? static_cast<std::uint32_t>(characters.read())
                                   : oddcore::attowpu::released);
    }
};
