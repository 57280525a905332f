#include "oddcore/tools/drum/study.hpp"

#include "oddcore/tools/cli/console_host.hpp"

#include <fmt/format.h>

namespace oddcore::drum {
namespace {

class SilentHost : public cli::ConsoleHost {
public:
    explicit SilentHost(const RecordSink& sink) : ConsoleHost({}, true), sink_(sink) {}

    void print(std::string_view /*output*/) override {}

    void trace(ByteSpan records) override {
        for_each_record<odra::Retire>(records, std::cref(sink_));
    }

private:
    const RecordSink& sink_;
};

} // namespace

Subject Subject::read(const cli::Options& options, FileRole role, OutputFiles& outputs) {
    const Machine& machine = cli::chosen_machine(options);
    if (machine.name != "odra") {
        throw UsageError(fmt::format("{} is a program for {}, and only the ODRA has a drum",
                                     options.file, machine.name));
    }
    Config config = cli::read_config(options, machine);
    Program program = cli::read_program(options, role, config, outputs);
    machine.attach_files(program.assembly.image, config, read_whole_file);
    for (const std::string& file : config.input_files()) {
        outputs.protect(file);
    }
    InputLog input = cli::initial_input(options, config);
    return {std::move(config), std::move(program), std::move(input),
            options.max_steps.value_or(unlimited)};
}

RunResult simulate(const Image& image, const Config& config, InputLog& input,
                   std::uint64_t max_steps, const RecordSink& sink) {
    const Machine& machine = machine_named("odra");
    Engine& model = process_model(machine);
    SilentHost host(sink);
    model.load(image, config, input);
    RunResult result =
        run(model, {machine, image, config, input, max_steps, sink != nullptr}, host);
    // A short run ends before it asks, and a command may make many of them.
    result.stop = host.keep_going(result.steps) ? result.stop : Stop::interrupt;
    return result;
}

std::string csv_field(std::string_view text) {
    std::string field = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char character : text) {
        field.append(character == '"' ? 2 : 1, character);
    }
    return field.find_first_of("\",\r\n") == std::string::npos ? field : '"' + field + '"';
}

} // namespace oddcore::drum
