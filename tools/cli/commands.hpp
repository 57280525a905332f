#pragma once

#include "oddcore/run/run.hpp"
#include "oddcore/tools/cli/main.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

ExitStatus assemble_command(const Options& options);
ExitStatus disassemble_command(const Options& options);
ExitStatus config_command(const Options& options);
ExitStatus export_command(const Options& options);
ExitStatus rtl_new_command(const Options& options);
ExitStatus rtl_init_command(const Options& options);
ExitStatus tape_command(const Options& options);
ExitStatus doctor_command(const Options& options);

ExitStatus exit_status(Stop stop);

/// Both `run` and `cosim`.
ExitStatus run_command(const Options& options);

/// Makes an engine that has loaded the job, and that keeps to --realtime by itself.
using EngineLoader = std::function<std::unique_ptr<Engine>(const Program& program, const Job& job)>;
/// `run` on such an engine, which `options.engine` names.
ExitStatus run_command_on(const Options& options, const EngineLoader& load_engine);

} // namespace oddcore::cli
