#include "oddcore/tools/cli/main.hpp"

// The command uses every layer, so this links only if the package has all that they need.
extern "C" int sc_main(int argc, char** argv) {
    return oddcore::cli::main({argv, argv + argc});
}
