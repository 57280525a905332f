#pragma once

#include "oddcore/mutation/aig.hpp"

#include <set>

namespace oddcore::mutation {

/// The core beside one mutant, with an alarm for each way in which they could first differ.
///
/// Both get the same inputs and the same arbitrary power-up state. A register that is not `apart`
/// exists once, and has an alarm for the two giving it different values. While none can ring, that
/// is the same as having two, and far easier to prove.
class Miter {
public:
    struct Alarm {
        std::string signal;
        bool is_register = false;
    };

    Miter(const Aig& core, const Aig& contract, std::size_t mutant,
          const std::set<std::string>& apart);

    /// Without those whose two sides are the very same gates.
    const std::vector<Alarm>& alarms() const { return alarms_; }
    /// In binary AIGER, with an output for each alarm.
    std::string write() const { return builder_.write(differences_); }

private:
    /// A value in each clock: `initial` in the first, and afterwards what `latch` was given.
    struct Register {
        Literal latch;
        Literal initial;
        Literal value;
    };

    Register add_register(Literal initial);
    Words free_inputs(const Aig& core);
    Words watch(const Aig& contract, const Words& inputs, const Words& outputs);
    Literal matters(const std::string& output, const Words& outputs, const Words& verdicts);
    Literal reaches_memory(const std::string& output, const Words& outputs);
    void add_alarm(Alarm alarm, Literal difference);
    void ring_only_first(Literal kept);

    AigBuilder builder_;
    Literal running_; ///< False in the first clock, which is the reset.
    std::vector<Alarm> alarms_;
    Word differences_;
};

} // namespace oddcore::mutation
