#include "oddcore/tools/cli/main.hpp"

#include <systemc>

#include <cstdlib>

int sc_main(int argc, char** argv) {
    return oddcore::cli::main({argv, argv + argc});
}

// SystemC's own main() would print its banner first.
int main(int argc, char** argv) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
