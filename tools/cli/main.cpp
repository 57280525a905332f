#include "oddcore/tools/cli/main.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/tools/arguments/arguments.hpp"

#include <csignal>
#include <new>

namespace oddcore::cli {
namespace {

int fail(ExitStatus status, std::string text) {
    write_standard_error(render({Severity::error, std::move(text)}, standard_error_colour()));
    return status;
}

} // namespace

int main(const std::vector<std::string>& arguments) {
    reserve_standard_streams();
    // Until a run takes over Ctrl-C there is nothing to finish: unfinished files have no name.
    exit_at_interrupt(exit_interrupt);
    // A closed pipe or a file size limit is then an ordinary write error.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const std::optional<Options> options = parse_arguments(arguments);
        return options ? options->action(*options) : exit_success;
    } catch (const LocatedError& error) {
        write_standard_error(render(error.messages(), standard_error_colour()));
        return exit_bad_input;
    } catch (const Interruption&) {
        return exit_interrupt;
    } catch (const UsageError& error) {
        return fail(exit_usage, error.what());
    } catch (const std::bad_alloc&) {
        return fail(exit_bad_input, "out of memory");
    } catch (const std::exception& error) {
        return fail(exit_bad_input, error.what());
    }
}

} // namespace oddcore::cli
