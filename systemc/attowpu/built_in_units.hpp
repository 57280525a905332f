#pragma once

#include "oddcore/systemc/attowpu/unit_modules.hpp"
#include "oddcore/systemc/attowpu/units/apc.hpp"
#include "oddcore/systemc/attowpu/units/attocode.hpp"
#include "oddcore/systemc/attowpu/units/display.hpp"
#include "oddcore/systemc/attowpu/units/input_controller.hpp"
#include "oddcore/systemc/attowpu/units/leds.hpp"
#include "oddcore/systemc/attowpu/units/memory_controller.hpp"
#include "oddcore/systemc/attowpu/units/registers.hpp"
#include "oddcore/systemc/attowpu/units/speaker.hpp"
#include "oddcore/systemc/attowpu/units/timers.hpp"

#include <tuple>

namespace oddcore::attowpu {

/// The sixteen units of the specification.
struct BuiltInUnits {
    BuiltInUnits(ProgramCounter& counter, tlm_utils::tlm_quantumkeeper& local_time);

    UnitModule<Apc> apc;
    StorageModule<AttocodeAccess> attocode;
    TempModule temp{"temp"};
    UnitModule<Registers> registers{"registers"};
    CalculatorModule alu{"alu", alu_calculation};
    OutModule out{"out"};
    CalculatorModule fpu{"fpu", fpu_calculation};
    StorageModule<MemoryController> memory_a;
    StorageModule<MemoryController> memory_b;
    QueueModule queue{"queue"};
    UnitModule<Leds> leds{"leds"};
    UnitModule<Display> text;
    UnitModule<Display> lcd;
    UnitModule<InputController> input;
    UnitModule<Timers> timers;
    UnitModule<Speaker> speaker;

    auto by_address() {
        return std::tie(apc, attocode, temp, registers, alu, out, fpu, memory_a, memory_b, queue,
                        leds, text, lcd, input, timers, speaker);
    }

    /// After their registers or memories were changed other than by a command.
    void refresh_outputs();
};

} // namespace oddcore::attowpu
