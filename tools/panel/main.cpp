#include "oddcore/tools/debug/panel_command.hpp"
#include "oddcore/tools/panel/panel.hpp"

#include <systemc>

#include <cstdlib>

int sc_main(int argc, char** argv) {
    std::vector<std::string> arguments(argv, argv + argc);
    if (arguments.size() < 2 || arguments[1] != "panel") {
        arguments.insert(arguments.begin() + 1, "panel");
    }
    oddcore::debug::panel_in_this_program = oddcore::panel::show_panel;
    return oddcore::cli::main(arguments);
}

// SystemC's own main() would print its banner first.
int main(int argc, char** argv) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
