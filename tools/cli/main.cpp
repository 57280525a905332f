#include "oddcore/tools/cli/main.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/tools/cli/arguments.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/drum/commands.hpp"

#include <csignal>
#include <new>

#include <unistd.h>

namespace oddcore::cli {
namespace {

int dispatch(const Options& options) {
    switch (options.command) {
    case Command::assemble: assemble_command(options); break;
    case Command::disassemble: disassemble_command(options); break;
    case Command::config: config_command(options); break;
    case Command::tape: tape_command(options); break;
    case Command::profile: return drum::profile_command(options);
    case Command::sweep: return drum::sweep_command(options);
    case Command::optimize: return drum::optimize_command(options);
    case Command::run:
    case Command::cosim: return run_command(options);
    }
    return exit_success;
}

int fail(ExitStatus status, std::string text) {
    write_standard_error(render({Severity::error, std::move(text)}, standard_error_colour()));
    return status;
}

} // namespace

int main(const std::vector<std::string>& arguments) {
    // Until a run takes over Ctrl-C there is nothing to finish: unfinished files have no name.
    std::signal(SIGINT, [](int) { _exit(exit_interrupt); });
    // A closed pipe or a file size limit is then an ordinary write error.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const std::optional<Options> options = parse_arguments(arguments);
        return options ? dispatch(*options) : exit_success;
    } catch (const LocatedError& error) {
        write_standard_error(render(error.messages(), standard_error_colour()));
        return exit_bad_input;
    } catch (const UsageError& error) {
        return fail(exit_usage, error.what());
    } catch (const std::bad_alloc&) {
        return fail(exit_bad_input, "out of memory");
    } catch (const std::exception& error) {
        return fail(exit_bad_input, error.what());
    }
}

} // namespace oddcore::cli
