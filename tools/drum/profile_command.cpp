#include "oddcore/drum/profile/reports.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/cli/report.hpp"
#include "oddcore/tools/drum/commands.hpp"
#include "oddcore/tools/drum/common.hpp"

namespace oddcore::drum {
namespace {

constexpr std::uint64_t default_top = 15;

} // namespace

cli::ExitStatus profile_command(const cli::Options& options) {
    OutputFiles outputs;
    Workload workload = read_workload(options, FileRole::either, outputs);
    OutputFile* const csv = outputs.open_if_named(options.csv);
    OutputFile* const json = outputs.open_if_named(options.json);
    OutputFile* const html = outputs.open_if_named(options.html);

    const Program& program = workload.program;
    Profile profile{odra::Hardware::of(workload.config)};
    const RunResult result = simulate_at_console(
        workload.job(), [&](const odra::Retire& record) { profile.add(record); });
    write_standard_error(cli::Report{program, result}.failure(standard_error_colour()));

    const Findings findings{printable(options.file), name_of(result.stop), profile,
                            profile_lines(program, profile)};
    if (csv != nullptr) {
        csv->write(profile_csv(findings));
    }
    if (json != nullptr) {
        json->write(profile_json(findings, Listed::executed_lines).dump(2) + "\n");
    }
    if (html != nullptr) {
        html->write(profile_page(findings));
    }
    write_standard_output(profile_table(findings, options.top.value_or(default_top)));
    outputs.commit();
    return cli::exit_status(result.stop);
}

} // namespace oddcore::drum
