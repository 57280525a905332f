#pragma once

#include "oddcore/debugger/snapshot.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

/// All that the options say a run starts from: reset, or the snapshot that --load-state names.
class Launch {
    const Options& options_;
    std::optional<Snapshot> snapshot_;

public:
    /// It reads every input, shows the assembler's warnings, and protects the files in `outputs`.
    Launch(const Options& options, OutputFiles& outputs);
    Launch(const Launch&) = delete;
    Launch& operator=(const Launch&) = delete;

    Config config;
    std::optional<BackedMemory> backed;
    Program program;
    InputLog input;

    Job job() {
        return {program.machine, program.image(), config, input,
                options_.max_steps.value_or(unlimited)};
    }
    bool resumes() const { return snapshot_.has_value(); }
    void load(Engine& engine) const;

private:
    Config resumed_config() const;
    Program resumed_program(OutputFiles& outputs);
    InputLog resumed_input(const InputLog& saved) const;
    void check_resumed(const Progress& progress) const;
    [[noreturn]] void refuse(std::string_view reason) const;
};

} // namespace oddcore::cli
