#include "oddcore/support/words.hpp"
#include "oddcore/systemc/runner.hpp"
#include "oddcore/tb/lockstep/checker.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/cli/commentary.hpp"
#include "oddcore/tools/cli/console_host.hpp"
#include "oddcore/tools/cli/pacer.hpp"
#include "oddcore/tools/cli/report.hpp"
#include "oddcore/tools/cli/run_files.hpp"
#include "oddcore/tools/cli/wave_draft.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

/// `run --rtl DIR` can only mean that RTL.
std::string engine_of(const Options& options) {
    return !options.engine.empty()                    ? options.engine
           : options.lockstep || !options.rtl.empty() ? "rtl"
                                                      : "model";
}

void check_usage(const Options& options) {
    if (const Machine& machine = chosen_machine(options);
        options.realtime && machine.seconds == nullptr) {
        throw UsageError(fmt::format("--realtime is not an option for {}", machine.name));
    }
    if (!options.rtl.empty() && engine_of(options) == "model") {
        throw UsageError("--rtl needs --engine rtl or --engine netlist");
    }
    if (!options.wave.empty() && engine_of(options) == "model") {
        throw UsageError("the model has no wires, so --wave needs --engine rtl; for the model "
                         "there is --trace");
    }
    for (const std::string& wave : {options.wave, options.mismatch_wave}) {
        if (ends_with_ignoring_case(wave, ".vcd")) {
            throw UsageError("waveforms are written as FST, not VCD; name the file .fst, and "
                             "convert it with fst2vcd if you need to");
        }
    }
}

/// For the files that go with a mismatch. If one fails, the report still matters.
template <class Action>
bool succeeds(Action action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        write_standard_error(render({Severity::warning, error.what()}, standard_error_colour()));
        return false;
    }
}

/// One `run` or `cosim`. Every output is opened first, so that a bad name costs no simulation.
class Execution {
public:
    explicit Execution(const Options& options)
        : options_(options), machine_(chosen_machine(options)),
          config_(read_config(options, machine_)),
          program_(read_runnable_program(options, config_, outputs_, backed_)),
          input_(initial_input(options, config_)), reads_standard_input_(!input_.ended) {
        protect_own_rtl(options, outputs_);
        if (backed_) {
            backing_ = OutputFiles(outputs_.inputs());
            backed_file_ = &backing_.open(backed_->file);
            outputs_.protect(backed_->file);
        }
        json_ = outputs_.open_if_named(options.json);
        wave_ = outputs_.open_if_named(options.wave);
        files_.emplace(options, machine_, config_, outputs_);
    }

    ExitStatus execute(const EngineLoader& load_engine) {
        const RunResult result = load_engine ? run_loaded(load_engine) : simulate();
        Engine& engine = rtl_ ? *rtl_ : *model_;
        Report report{program_, result, engine_of(options_), options_.lockstep};
        if (result.mismatch) {
            save_evidence(*result.mismatch, report);
        } else if (rtl_) {
            report.clocks = rtl_->clocks();
        }
        write_standard_error(report.failure(standard_error_colour()));
        if (wave_ != nullptr) {
            draft_->copy_to(*wave_);
        }
        files_->finish(engine);
        if (json_ != nullptr) {
            json_->write(report.json());
        }
        if (!result.mismatch) {
            show_displays(engine);
        }
        outputs_.commit();
        if (backed_file_ != nullptr && !result.mismatch) {
            backed_file_->write(as_text(engine.memory(backed_->memory)));
            backing_.commit();
        }
        if (!options_.quiet && !result.mismatch) {
            write_standard_error(report.summary());
        }
        return exit_status(result.stop);
    }

private:
    void show_displays(Engine& engine) const {
        if (machine_.displays != nullptr) {
            const Displays displays = machine_.displays(engine);
            write_standard_output(displays.text);
            write_standard_error(options_.quiet ? "" : displays.lamps);
        }
    }

    RunResult run_loaded(const EngineLoader& load_engine) {
        const std::vector<Recorder*> observers = files_->observers();
        const Job job{machine_,
                      program_.image(),
                      config_,
                      input_,
                      options_.max_steps.value_or(unlimited),
                      !observers.empty()};
        model_ = load_engine(program_, job);
        ConsoleHost host(observers, !options_.quiet);
        RunResult result = run(*model_, job, host);
        host.finish();
        return result;
    }

    RunResult simulate() {
        std::vector<Recorder*> observers = files_->observers();
        Pacer pacer(machine_, config_);
        if (options_.realtime) {
            observers.push_back(&pacer);
        }
        CommentaryPrinter commentary(options_, program_, config_);
        if (commentary.needs_records()) {
            observers.push_back(&commentary);
        }
        const Job job{machine_,
                      program_.image(),
                      config_,
                      input_,
                      options_.max_steps.value_or(unlimited),
                      !observers.empty(),
                      options_.realtime ? 1 : unlimited};
        Runner::count_nanoseconds();
        const bool on_model = engine_of(options_) == "model";
        model_ = options_.lockstep || on_model ? machine_.make_model() : nullptr;
        rtl_ = on_model ? nullptr : machine_.make_harness(chosen_circuit(options_, machine_));
        ConsoleHost host(observers, !options_.quiet);
        if (wave_ != nullptr) {
            draft_.emplace();
        }
        const auto draft_path = [this]() -> std::filesystem::path {
            return draft_ || succeeds([this] { draft_.emplace(); }) ? draft_->path() : "";
        };
        RunResult result;
        if (options_.lockstep) {
            result = cosimulate(
                *model_, *rtl_, job, host,
                {wave_ != nullptr ? Waves::whole_run : Waves::around_mismatch, draft_path});
        } else if (rtl_) {
            rtl_->load(job.image, config_, input_);
            if (wave_ != nullptr) {
                rtl_->start_wave(draft_path());
            }
            result = run(*rtl_, job, host);
            rtl_->stop_wave();
        } else {
            model_->load(job.image, config_, input_);
            result = run(*model_, job, host);
        }
        host.finish();
        return result;
    }

    /// Returns the path, or nothing if the file could not be written.
    template <class Write>
    std::string try_to_save(const std::string& path, Write write) {
        const bool saved = succeeds([&] {
            OutputFiles files(outputs_.inputs());
            write(files.open(path));
            files.commit();
        });
        return saved ? path : "";
    }

    void save_evidence(const Mismatch& mismatch, Report& report) {
        const std::string stem = program_.path.stem().string();
        report.wave = options_.wave;
        if (wave_ == nullptr && draft_ && mismatch.clock) {
            report.wave = try_to_save(options_.mismatch_wave.empty() ? stem + ".mismatch.fst"
                                                                     : options_.mismatch_wave,
                                      [&](OutputFile& file) { draft_->copy_to(file); });
        }
        std::string input = options_.input;
        if (reads_standard_input_ && (input_.ended || !input_.bytes.empty())) {
            input = try_to_save(stem + ".mismatch.input",
                                [&](OutputFile& file) { file.write(input_.bytes); });
        }
        report.reproduce = reproduce_command(mismatch.step, input);
    }

    std::string reproduce_command(std::uint64_t step, const std::string& input) const {
        std::string command = fmt::format(
            "{} cosim {}", shell_word(options_.called_as),
            shell_word(options_.file.starts_with('-') ? "./" + options_.file : options_.file));
        const auto add = [&](std::string_view option, const std::string& value) {
            command += value.empty() ? "" : fmt::format(" {} {}", option, shell_word(value));
        };
        add("--machine", options_.machine);
        add("--engine", options_.engine == "netlist" ? options_.engine : "");
        add("--rtl", options_.rtl);
        add("--encoding", options_.encoding);
        for (const std::string& folder : options_.include_folders) {
            add("-I", folder);
        }
        for (const std::string& tape : options_.tapes) {
            add("--tape", tape);
        }
        add("--board", options_.board);
        add("--config", options_.config);
        for (const std::string& assignment : options_.assignments) {
            add("--set", assignment);
        }
        for (const Shorthand& shorthand : machine_.shorthands) {
            if (const auto given = options_.machine_options.find(shorthand.option);
                given != options_.machine_options.end()) {
                add(shorthand.option, given->second);
            }
        }
        add("--input", input);
        add("--max-steps", std::to_string(step));
        return command;
    }

    const Options& options_;
    const Machine& machine_;
    OutputFiles outputs_;
    Config config_;
    std::optional<BackedMemory> backed_;
    Program program_;
    InputLog input_;
    bool reads_standard_input_;

    OutputFile* json_ = nullptr;
    OutputFile* wave_ = nullptr;
    std::optional<RunFiles> files_;
    std::optional<WaveDraft> draft_;
    /// Apart from the other outputs, so that a mismatch leaves the file as it was.
    OutputFiles backing_;
    OutputFile* backed_file_ = nullptr;

    std::unique_ptr<Engine> model_;
    std::unique_ptr<RtlEngine> rtl_;
};

} // namespace

ExitStatus exit_status(Stop stop) {
    switch (stop) {
    case Stop::fault: return exit_fault;
    case Stop::mismatch: return exit_mismatch;
    case Stop::interrupt: return exit_interrupt;
    default: return exit_success;
    }
}

ExitStatus run_command(const Options& options) {
    return run_command_on(options, nullptr);
}

ExitStatus run_command_on(const Options& options, const EngineLoader& load_engine) {
    check_usage(options);
    return Execution(options).execute(load_engine);
}

} // namespace oddcore::cli
