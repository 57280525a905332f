#include "oddcore/board/virtual_board.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/board/commands.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/cli/console_host.hpp"

#include <fmt/format.h>

namespace oddcore::board {
namespace {

/// Another name for the pseudo-terminal, for as long as the board is there.
class DeviceLink {
public:
    DeviceLink(const std::filesystem::path& path, const std::string& device) : path_(path) {
        std::error_code failure;
        // A board that was killed leaves one that leads nowhere, or to the number that is now ours.
        const std::filesystem::path old = std::filesystem::read_symlink(path, failure);
        if (old.parent_path() == std::filesystem::path(device).parent_path() &&
            (old == device || !std::filesystem::exists(old, failure))) {
            std::filesystem::remove(path, failure);
        }
        std::filesystem::create_symlink(device, path, failure);
        if (failure) {
            throw Error(
                fmt::format("cannot make the link {}: {}", path.string(), failure.message()));
        }
    }
    DeviceLink(const DeviceLink&) = delete;
    DeviceLink& operator=(const DeviceLink&) = delete;
    ~DeviceLink() {
        std::error_code ignored;
        std::filesystem::remove(path_, ignored);
    }

private:
    std::filesystem::path path_;
};

} // namespace

cli::ExitStatus virtual_command(const cli::Options& options) {
    const Machine& machine = cli::chosen_machine(options);
    VirtualBoard board(machine, cli::read_config(options, machine), cli::build_messages(options));
    cli::ConsoleHost interrupts({}, false);
    std::optional<DeviceLink> link;
    if (!options.link.empty()) {
        link.emplace(options.link, board.device());
    }
    write_standard_output(board.device() + "\n");
    if (!options.quiet) {
        write_standard_error(
            fmt::format("a virtual {} board is ready, until Ctrl-C; use it with: oddcore board "
                        "run PROGRAM --port {}\n",
                        machine.name, printable(shell_word(link ? options.link : board.device()))));
    }
    while (interrupts.keep_going(0)) {
        board.serve();
    }
    return cli::exit_interrupt;
}

} // namespace oddcore::board
