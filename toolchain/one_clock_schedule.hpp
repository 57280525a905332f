#pragma once

#include <verilated.h>

#include <concepts>

namespace oddcore {

/// Whether Verilator found nothing but one edge of clk_i to wait for, and no loop to settle. The
/// members are its own, so this is claimed only for the version that it was checked with.
template <class Root>
concept HasOneClock = VERILATOR_VERSION_INTEGER == 5006000 && requires(Root root) {
    root.__Vtrigrprev__TOP__clk_i;
    requires sizeof root.__VicoTriggered == sizeof(bool);
    requires sizeof root.__VnbaTriggered == sizeof(bool);
};

/// Verilator's eval() goes through all logic that follows the inputs, and only then looks for a
/// clock edge, so a clock costs that logic twice. This runs each of the two parts once a clock.
/// It is for designs that use only the clock's rising edge, and never its level.
///
/// `Parts` calls the generated functions: follow_inputs(root) and follow_edge(root).
template <class Parts>
struct OneClockSchedule {
    template <class Top>
    static void low(Top& top) {
        auto& root = *top.rootp;
        if constexpr (HasOneClock<decltype(root)>) {
            if (root.vlSymsp->__Vm_didInit) [[likely]] {
                note_clock(root);
                root.__VicoTriggered.at(0) = true;
                Parts::follow_inputs(&root);
                return;
            }
        }
        top.eval();
    }

    template <class Top>
    static void edge(Top& top) {
        auto& root = *top.rootp;
        if constexpr (HasOneClock<decltype(root)>) {
            note_clock(root);
            root.__VnbaTriggered.at(0) = true;
            Parts::follow_edge(&root);
        } else {
            top.eval();
        }
    }

private:
    /// For a later eval(), and for the waveform.
    template <class Root>
    static void note_clock(Root& root) {
        root.__Vtrigrprev__TOP__clk_i = root.clk_i;
        root.vlSymsp->__Vm_activity = true;
    }
};

} // namespace oddcore
