#include "oddcore/tools/debug/panel_command.hpp"

#include "oddcore/support/descriptor.hpp"

#include <unistd.h>

namespace oddcore::debug {

std::filesystem::path panel_program() {
    return std::filesystem::read_symlink("/proc/self/exe").replace_filename("oddcore-panel");
}

cli::ExitStatus panel_command(const cli::Options& options) {
    if (panel_in_this_program != nullptr) {
        return panel_in_this_program(options);
    }
    const std::filesystem::path program = panel_program();
    if (!std::filesystem::exists(program)) {
        throw Error("this build has no panel, since there is no " + printable(program.native()) +
                    "; install libsdl2-dev and libimgui-dev, as 'scripts/setup panel' does, and "
                    "build everything again");
    }
    std::vector<std::string> arguments = options.arguments_given;
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(),
                           [](std::string& argument) { return argument.data(); });
    execv(program.c_str(), pointers.data());
    throw system_failure(FileError::Stage::opening, "run", program.native());
}

} // namespace oddcore::debug
