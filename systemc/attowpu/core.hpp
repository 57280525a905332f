#pragma once

#include "oddcore/isa/attowpu/bit_change.hpp"
#include "oddcore/systemc/attowpu/command.hpp"

namespace oddcore::attowpu {

/// The aPC's register, which the core and the aPC unit both reach directly.
struct ProgramCounter {
    std::uint32_t address = 0; ///< Of the current attoinstruction, or of the target after a jump.
    bool jumped = true;        ///< Then the next fetch does not increment it. So too at reset.
    bool drives_bus = false;

    void jump(std::uint32_t target) {
        address = target % max_attocode_bytes;
        jumped = true;
    }
    std::uint32_t next() const { return jumped ? address : (address + 1) % max_attocode_bytes; }
};

/// What the units together present to the core in every attocycle.
struct BusLines {
    std::uint32_t data = released;
    std::uint64_t next_alarm = never; ///< The attocycle in which some unit wants to be woken.
};

/// The attocore and Quick aJump, in plain C++. `Wiring` is the rest of the machine:
///
///     std::uint8_t fetch(std::uint32_t address);
///     const BusLines& lines() const;
///     void wake_units(const Command&, Retire&);
///     bool run_command(std::uint8_t unit, const Command&, Retire&);   // false if none is there
class Core {
public:
    template <class Wiring>
    Retire step(Wiring& wiring) {
        counter.address = counter.next();
        counter.jumped = false;
        Retire record{.address = counter.address, .insn = wiring.fetch(counter.address)};
        if (action_of(record.insn) == Action::halt) {
            record.halt = 1;
            counter.jumped = true;
        } else {
            act(wiring, record);
        }
        form_bus(wiring.lines());
        record.bus = bus_;
        record.next_address = counter.next();
        return record;
    }

    /// Takes the place of several steps, whose commands have run and which have moved `counter`.
    void leap(std::uint64_t attocycles, std::uint64_t wires, std::uint32_t data,
              const BusLines& lines) {
        attocycles_ += attocycles;
        wires_ = wires;
        data_ = data;
        form_bus(lines);
    }

    std::uint64_t bus() const { return bus_; }
    /// A halt is not counted, since it changes nothing.
    std::uint64_t attocycles() const { return attocycles_; }
    std::uint64_t wires() const { return wires_; }
    /// The data bus of the last attocycle, ahead of its command.
    std::uint32_t data() const { return data_; }

    void archive(Archive archive) {
        archive.number("apc", counter.address, max_attocode_bytes - 1);
        archive.number("jumped", counter.jumped);
        archive.number("apc_drives", counter.drives_bus);
        archive.number("wires", wires_);
        archive.number("bus", bus_);
        archive.number("data", data_);
        archive.number("attocycles", attocycles_, INT64_MAX);
    }

    ProgramCounter counter;

private:
    template <class Wiring>
    void act(Wiring& wiring, Retire& record) {
        const std::uint64_t before = wires_;
        wires_ = wire_changes[record.insn](wires_);
        ++attocycles_;
        // A command takes the data bus of the attocycle before, as it was ahead of any command.
        const std::uint32_t command_data = data_;
        data_ = data_levels(wiring.lines());
        if (attocycles_ >= wiring.lines().next_alarm) {
            wiring.wake_units({0, data_, attocycles_}, record);
        }
        const std::uint64_t changed = before ^ wires_;
        // Some unit has newly become "addressed with the execution bit high".
        if ((changed & (address_bus.mask() | execution_bit.mask())) != 0 &&
            execution_bit.read(wires_) != 0) {
            const Command command{static_cast<std::uint8_t>(command_wires.read(wires_)),
                                  command_data, attocycles_};
            if (wiring.run_command(static_cast<std::uint8_t>(address_bus.read(wires_)), command,
                                   record)) {
                record.command = 1;
                record.data = command_data;
            }
        } else if (jump_bit.read(changed & wires_) != 0) {
            counter.jump(counter.address >> jump_wires.count << jump_wires.count |
                         jump_wires.read(wires_));
        }
    }

    void form_bus(const BusLines& lines) {
        bus_ = (wires_ & ~data_bus.mask()) | std::uint64_t{data_levels(lines)} << data_bus.shift();
    }

    std::uint32_t data_levels(const BusLines& lines) const {
        return data_bus.read(wires_) & lines.data &
               (counter.drives_bus ? on_low_wires(counter.address, 24) : released);
    }

    std::uint64_t wires_ = 0;
    std::uint64_t bus_ = 0;
    std::uint32_t data_ = 0;
    std::uint64_t attocycles_ = 0;
};

} // namespace oddcore::attowpu
