#include "oddcore/support/descriptor.hpp"
#include "options.hpp"

#include <CLI/CLI.hpp>

namespace oddcore::bench {
namespace {

void define_options(CLI::App& app, Options& options) {
    app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app.add_option("--repository", options.repository, "The checkout, for its firmware")
        ->required()
        ->check(CLI::ExistingDirectory);
    app.add_option("--only", options.only, "The rows whose name has this regular expression");
    app.add_flag_callback(
        "--quick",
        [&options] {
            options.seconds = 0.05;
            options.repetitions = 2;
            options.source_bytes = 1'000'000;
        },
        "Short runs, for a rough table");
    app.add_option("--seconds", options.seconds, "The length of a timed run")
        ->check(CLI::Range(0.001, 600.0));
    app.add_option("--steps", options.steps, "That many steps a run, instead of a length")
        ->check(CLI::PositiveNumber);
    app.add_option("--repetitions", options.repetitions, "Timed runs of each side")
        ->check(CLI::Range(1, 1000));
    app.add_option("--source-bytes", options.source_bytes, "The size of each attoASM source")
        ->check(CLI::Range(1, 10'000'000));
    app.add_flag("--cpu-time", options.cpu_time, "Processor time, for a machine that is busy");

    const auto add_peer = [&](const char* name, std::string& command, const char* help) {
        app.add_option(name, command, help)->type_name("COMMAND")->group("Peers");
    };
    add_peer("--attowpu-simulator", options.attowpu_simulator,
             "Given IMAGE STEPS, it prints aPC, the bus and the LEDs");
    add_peer("--attoassembler", options.attoassembler, "Given SOURCE IMAGE, it writes the image");
    add_peer("--km-emulator", options.km_emulator, "Given IMAGE, it runs that on the console");
    app.add_option("--pong", options.pong, "The attoASM source for the simulator")
        ->check(CLI::ExistingFile)
        ->group("Peers");
}

} // namespace
} // namespace oddcore::bench

int main(int count, char** arguments) {
    oddcore::bench::Options options;
    CLI::App app("Measures oddcore beside its peers. See docs/performance.md.", "scripts/bench");
    try {
        oddcore::bench::define_options(app, options);
        app.parse(count, arguments);
        options.build = std::filesystem::read_symlink("/proc/self/exe").parent_path();
        return oddcore::bench::run_benchmark(options) ? 0 : 1;
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    } catch (const std::exception& error) {
        oddcore::write_standard_error(oddcore::render({oddcore::Severity::error, error.what()},
                                                      oddcore::standard_error_colour()));
        return dynamic_cast<const oddcore::UsageError*>(&error) != nullptr ? 2 : 1;
    }
}
