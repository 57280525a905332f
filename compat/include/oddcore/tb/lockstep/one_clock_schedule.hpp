#pragma once

#include <verilated.h>

#include <concepts>

// This once called parts of a Verilated model directly. Now it leaves all to the model's eval().

namespace oddcore {

template <class Root>
concept HasOneClock = false;

template <class Parts>
struct OneClockSchedule {
    template <class Top>
    static void low(Top& top) {
        top.eval();
    }
    template <class Top>
    static void edge(Top& top) {
        top.eval();
    }
};

} // namespace oddcore
