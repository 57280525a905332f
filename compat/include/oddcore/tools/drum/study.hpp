#pragma once

#include "oddcore/support/markup.hpp"
#include "oddcore/tools/cli/main.hpp"
#include "oddcore/tools/drum/common.hpp"

namespace oddcore::drum {

struct Subject : Workload {
    static Subject read(const cli::Options& options, FileRole role, OutputFiles& outputs) {
        return {read_workload(options, role, outputs)};
    }
};

inline RunResult simulate(const Image& image, const Config& config, InputLog& input,
                          std::uint64_t max_steps, const RecordSink& sink = {}) {
    return simulate_at_console({machine_named("odra"), image, config, input, max_steps}, sink);
}

using oddcore::csv_field;

} // namespace oddcore::drum
