#include "oddcore/tools/debug/session.hpp"

#include "oddcore/systemc/runner.hpp"
#include "oddcore/tools/cli/circuits.hpp"

namespace oddcore::debug {

Session::Session(const cli::Options& options, bool may_idle, FollowerMaker make_followers)
    : options_(options), may_idle_(may_idle), make_followers_(std::move(make_followers)),
      engine_name_(cli::chosen_engine(options)), subject_(std::make_unique<Subject>(options)) {
    const Machine& machine = launch().program.machine;
    Runner::count_nanoseconds();
    engine_ = engine_name_ == "model" ? machine.make_model()
                                      : machine.make_harness(cli::chosen_circuit(options, machine));
    start(*subject_);
}

void Session::start(Subject& subject) {
    cli::protect_own_rtl(options_, subject.inputs);
    cli::Launch& started = subject.launch;
    started.load(*engine_);
    subject.debugger.emplace(*engine_, started.program, started.job(),
                             make_followers_ ? make_followers_(started) : Followers(), may_idle_);
}

std::vector<std::string> Session::reload() {
    auto next = std::make_unique<Subject>(options_);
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

void Session::restart() {
    launch().input = subject_->first_input;
    debugger().timeline.restart();
}

void Session::save_snapshot(const std::filesystem::path& file) {
    if (engine_name_ != "model") {
        throw Error("snapshots are of the model, and this is the " + engine_name_ + " engine");
    }
    OutputFiles outputs(subject_->inputs.inputs());
    Snapshot::of(*engine_, launch().job()).write(outputs.open(file));
    outputs.commit();
}

void Session::save_file(const std::filesystem::path& file, std::string_view bytes) const {
    OutputFiles outputs(subject_->inputs.inputs());
    outputs.open(file).write(bytes);
    outputs.commit();
}

} // namespace oddcore::debug
