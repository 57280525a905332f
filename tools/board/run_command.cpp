#include "oddcore/board/profile.hpp"
#include "oddcore/board/top.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/tools/board/commands.hpp"
#include "oddcore/tools/cli/commands.hpp"

#include <fmt/format.h>

namespace oddcore::board {
namespace {

Seconds chosen_timeout(const cli::Options& options) {
    constexpr std::uint64_t usual = 3;
    constexpr std::uint64_t most = 3600;
    const std::uint64_t seconds = options.timeout.value_or(usual);
    if (seconds == 0 || seconds > most) {
        throw UsageError(fmt::format("--timeout takes a number of seconds from 1 to {}", most));
    }
    return Seconds(seconds);
}

/// Shows the warnings, and throws LocatedError for errors unless the user insists.
void tell_of_obstacles(const Rehearsal& rehearsal, const Program& program, bool force) {
    std::vector<Message> messages;
    bool refused = false;
    for (const Rehearsal::Obstacle& obstacle : rehearsal.obstacles) {
        const Severity severity = force ? Severity::warning : obstacle.severity;
        refused = refused || severity == Severity::error;
        std::ranges::move(program.explain(severity, obstacle.address, obstacle.text),
                          std::back_inserter(messages));
    }
    if (refused) {
        messages.push_back({Severity::note, "nothing was loaded; --force runs it all the same"});
        throw LocatedError(std::move(messages));
    }
    write_standard_error(render(messages, standard_error_colour()));
}

std::unique_ptr<Engine> load_on_board(const cli::Options& options, Seconds timeout,
                                      const Program& program, const Job& job) {
    const Machine& machine = job.machine;
    const Top top(machine, job.config);
    RunPlan plan{.max_steps = job.max_steps, .realtime = options.realtime};
    if (machine.board->rehearse != nullptr) {
        const Rehearsal rehearsal =
            machine.board->rehearse(machine, job.image, job.config, job.max_steps);
        tell_of_obstacles(rehearsal, program, options.force);
        plan.idle_after = rehearsal.idle_after;
    }
    Config profile = machine.default_config();
    apply_profile(profile, options.board);
    Link link(options.port, job.config, timeout);
    top.require_on(link, profile, machines());
    std::unique_ptr<Engine> engine = machine.board->make_engine(std::move(link), plan);
    engine->load(job.image, job.config, job.input);
    return engine;
}

} // namespace

cli::ExitStatus run_command(const cli::Options& options) {
    const Seconds timeout = chosen_timeout(options);
    cli::Options on_board = options;
    on_board.engine = "board";
    return cli::run_command_on(on_board, [&](const Program& program, const Job& job) {
        return load_on_board(options, timeout, program, job);
    });
}

} // namespace oddcore::board
