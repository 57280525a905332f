#include "oddcore/debugger/saving_run.hpp"
#include "oddcore/lockstep/checker.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/systemc/runner.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/cli/commentary.hpp"
#include "oddcore/tools/cli/console_host.hpp"
#include "oddcore/tools/cli/cosim_line.hpp"
#include "oddcore/tools/cli/launch.hpp"
#include "oddcore/tools/cli/pacer.hpp"
#include "oddcore/tools/cli/report.hpp"
#include "oddcore/tools/cli/run_files.hpp"
#include "oddcore/tools/cli/wave_draft.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

void check_usage(const Options& options) {
    if (const Machine& machine = chosen_machine(options);
        options.realtime && machine.seconds == nullptr) {
        throw UsageError(fmt::format("--realtime is not an option for {}", machine.name));
    }
    if (chosen_engine(options) == "model" && !options.wave.empty()) {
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
        warn(error.what());
        return false;
    }
}

/// One `run` or `cosim`. Every output is opened first, so that a bad name costs no simulation.
class Execution {
public:
    explicit Execution(const Options& options)
        : options_(options), machine_(chosen_machine(options)), launch_(options, outputs_),
          reads_standard_input_(!launch_.input.ended) {
        protect_own_rtl(options, outputs_);
        backed_file_.emplace(launch_.backed, outputs_);
        json_ = outputs_.open_if_named(options.json);
        wave_ = outputs_.open_if_named(options.wave);
        snapshot_ = outputs_.open_if_named(options.save_state);
        files_.emplace(options, machine_, launch_.config, outputs_);
    }

    ExitStatus execute(const EngineLoader& load_engine) {
        const RunResult result = simulate(load_engine);
        Engine& engine = rtl_ ? *rtl_ : *model_;
        Report report{launch_.program, result, chosen_engine(options_), options_.lockstep};
        if (result.mismatch) {
            save_evidence(*result.mismatch, report);
        } else if (rtl_) {
            report.clocks = rtl_->clocks();
        }
        report.counts_clocks_as_steps =
            !options_.lockstep && binding() != nullptr && !binding()->has(Binding::retire_pin);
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
        backed_file_->finish(engine, result);
        if (options_.lockstep && result.steps == 0 && !result.mismatch) {
            warn("nothing was checked, since no step ran");
        } else if (result.partial && result.partial->steps == 0) {
            warn("nothing was checked, since these steps do nothing that the core shows");
        } else if (!options_.quiet && !result.mismatch) {
            write_standard_error(report.summary());
        }
        return exit_status(result.stop);
    }

private:
    const Binding* binding() const { return chosen_binding(options_, machine_); }

    void show_displays(Engine& engine) const {
        if (machine_.displays != nullptr) {
            const Displays displays = machine_.displays(engine);
            write_standard_output(displays.text);
            write_standard_error(options_.quiet ? "" : displays.lamps);
        }
    }

    RunResult simulate(const EngineLoader& load_engine) {
        std::vector<Recorder*> observers = files_->observers();
        // An engine from elsewhere keeps the pace by itself, and has no records to comment on.
        const bool is_paced = options_.realtime && !load_engine;
        Pacer pacer(machine_, launch_.config);
        if (is_paced) {
            observers.push_back(&pacer);
        }
        CommentaryPrinter commentary(options_, launch_.program, launch_.config);
        const bool lacks_records = binding() != nullptr && !options_.lockstep;
        if (lacks_records && !observers.empty()) {
            throw UsageError("a core that a project file binds gives no whole records when it runs "
                             "alone, so traces, tapes, sound and --realtime need 'oddcore cosim'");
        }
        if (commentary.needs_records() && !load_engine && !lacks_records) {
            observers.push_back(&commentary);
        }
        Job job = launch_.job();
        job.traced = !observers.empty();
        job.batch_steps = is_paced ? 1 : unlimited;
        job.resumable = snapshot_ != nullptr;
        prepare_engines(load_engine, job);
        for (Recorder* observer : launch_.resumes() ? observers : std::vector<Recorder*>()) {
            observer->resume(*model_);
        }
        ConsoleHost host(observers, !options_.quiet);
        host.decode_input_for(machine_, chosen_encoding(options_));
        RunResult result = rtl_            ? run_rtl(job, host)
                           : job.resumable ? run_and_save(*model_, job, host, *snapshot_)
                                           : run(*model_, job, host);
        host.finish();
        return result;
    }

    /// A model that runs alone is loaded too.
    void prepare_engines(const EngineLoader& load_engine, const Job& job) {
        if (load_engine) {
            model_ = load_engine(launch_.program, job);
            return;
        }
        Runner::count_nanoseconds();
        const bool on_model = chosen_engine(options_) == "model";
        model_ = options_.lockstep || on_model ? machine_.make_model() : nullptr;
        if (on_model) {
            launch_.load(*model_);
        } else {
            rtl_ = chosen_harness(options_, machine_, chosen_circuit(options_, machine_));
        }
    }

    RunResult run_rtl(const Job& job, Host& host) {
        if (wave_ != nullptr) {
            draft_.emplace();
        }
        const auto draft_path = [this]() -> std::filesystem::path {
            return draft_ || succeeds([this] { draft_.emplace(); }) ? draft_->path() : "";
        };
        if (options_.lockstep) {
            return cosimulate(
                *model_, *rtl_, job, host,
                {wave_ != nullptr ? Waves::whole_run : Waves::around_mismatch, draft_path});
        }
        launch_.load(*rtl_);
        if (wave_ != nullptr) {
            rtl_->start_wave(draft_path());
        }
        RunResult result = run(*rtl_, job, host);
        rtl_->stop_wave();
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
        const std::string stem = launch_.program.path.stem().string();
        report.wave = options_.wave;
        if (wave_ == nullptr && draft_ && mismatch.clock) {
            report.wave = try_to_save(options_.mismatch_wave.empty() ? stem + ".mismatch.fst"
                                                                     : options_.mismatch_wave,
                                      [&](OutputFile& file) { draft_->copy_to(file); });
        }
        std::string input = options_.input;
        if (reads_standard_input_ && (launch_.input.ended || !launch_.input.bytes.empty())) {
            input = try_to_save(stem + ".mismatch.input",
                                [&](OutputFile& file) { file.write(launch_.input.bytes); });
        }
        report.reproduce = reproduce_command(mismatch.step, input);
    }

    std::string reproduce_command(std::uint64_t step, const std::string& input) const {
        CosimLine line(options_, options_.file);
        line.add("--machine", options_.machine);
        line.add("--encoding", options_.encoding);
        for (const std::string& tape : options_.tapes) {
            line.add("--tape", tape);
        }
        line.add("--board", options_.board);
        line.add("--config", options_.config);
        for (const std::string& assignment : options_.assignments) {
            line.add("--set", assignment);
        }
        for (const Shorthand& shorthand : machine_.shorthands) {
            if (const auto given = options_.machine_options.find(shorthand.option);
                given != options_.machine_options.end()) {
                line.add(shorthand.option, given->second);
            }
        }
        line.add("--input", input);
        line.add("--max-steps", std::to_string(step));
        return line.text();
    }

    const Options& options_;
    const Machine& machine_;
    OutputFiles outputs_;
    Launch launch_;
    bool reads_standard_input_;

    OutputFile* json_ = nullptr;
    OutputFile* wave_ = nullptr;
    OutputFile* snapshot_ = nullptr;
    std::optional<RunFiles> files_;
    std::optional<WaveDraft> draft_;
    std::optional<BackedFile> backed_file_;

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
