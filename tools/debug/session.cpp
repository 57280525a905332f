#include "oddcore/tools/debug/session.hpp"

#include "oddcore/lockstep/bound/checked_engine.hpp"
#include "oddcore/systemc/runner.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/cli/report.hpp"

namespace oddcore::debug {

Session::Subject::Subject(const cli::Options& options) : launch(options, outputs) {
    cli::protect_own_rtl(options, outputs);
    for (const auto& [is_file, text] : options.debugger_inputs) {
        outputs.protect(is_file ? text : "");
    }
    backed_file.emplace(launch.backed, outputs);
    json = outputs.open_if_named(options.json);
    files.emplace(options, launch.program.machine, launch.config, outputs);
}

Session::Session(const cli::Options& options, bool may_idle, FollowerMaker make_followers)
    : options_(options), may_idle_(may_idle), make_followers_(std::move(make_followers)),
      engine_name_(cli::chosen_engine(options)), subject_(std::make_unique<Subject>(options)) {
    const Machine& machine = launch().program.machine;
    Runner::count_nanoseconds();
    if (engine_name_ == "model") {
        engine_ = machine.make_model();
    } else if (auto rtl =
                   cli::chosen_harness(options, machine, cli::chosen_circuit(options, machine));
               cli::chosen_binding(options, machine) == nullptr) {
        engine_ = std::move(rtl);
    } else {
        cli::build_messages(options)({Severity::note,
                                      "the registers and memories shown are the model's; "
                                      "your core runs beside it, and a mismatch stops both"});
        engine_ = std::make_unique<CheckedEngine>(machine.make_model(), std::move(rtl));
    }
    start(*subject_);
}

void Session::start(Subject& subject) {
    cli::Launch& started = subject.launch;
    started.load(*engine_);
    for (Recorder* observer : subject.files->observers()) {
        if (started.resumes()) {
            observer->resume(*engine_);
        }
    }
    subject.debugger.emplace(*engine_, started.program, started.job(),
                             make_followers_ ? make_followers_(started) : Followers(), may_idle_);
}

std::vector<std::string> Session::reload() {
    auto next = std::make_unique<Subject>(options_);
    for (const std::filesystem::path& script : scripts_) {
        next->outputs.protect(script);
    }
    try {
        start(*next);
    } catch (const Error&) {
        launch().load(*engine_);
        restart();
        throw;
    }
    std::swap(subject_, next);
    return debugger().breakpoints.take_over(next->debugger->breakpoints);
}

void Session::protect_script(const std::filesystem::path& file) {
    if (scripts_.insert(file).second) {
        subject_->outputs.protect(file);
    }
}

void Session::restart() {
    launch().input = subject_->first_input;
    debugger().timeline.restart();
}

void Session::save_snapshot(const std::filesystem::path& file) {
    if (engine_name_ != "model") {
        throw Error("snapshots are of the model, and this is the " + engine_name_ + " engine");
    }
    OutputFiles outputs(subject_->outputs.inputs());
    Snapshot::of(*engine_, launch().job()).write(outputs.open(file));
    outputs.commit();
}

void Session::save_file(const std::filesystem::path& file, std::string_view bytes) const {
    OutputFiles outputs(subject_->outputs.inputs());
    outputs.open(file).write(bytes);
    outputs.commit();
}

cli::ExitStatus Session::finish() {
    Timeline& timeline = debugger().timeline;
    if (const std::vector<Recorder*> observers = subject_->files->observers(); !observers.empty()) {
        timeline.replay([&](ByteSpan records) {
            for (Recorder* observer : observers) {
                observer->observe(records);
            }
        });
    }
    const RunResult result = result_of(*engine_, timeline.stop().value_or(Stop::interrupt));
    subject_->files->finish(*engine_);
    if (subject_->json != nullptr) {
        subject_->json->write(cli::Report{launch().program, result, engine_name_}.json());
    }
    subject_->outputs.commit();
    subject_->backed_file->finish(*engine_, result);
    return result.stop == Stop::interrupt ? cli::exit_success : cli::exit_status(result.stop);
}

} // namespace oddcore::debug
