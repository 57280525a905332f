// The yardstick for start-up: the kernel, with nothing to simulate.

#include <systemc>

int sc_main(int /*count*/, char** /*arguments*/) {
    sc_core::sc_start();
    return 0;
}
