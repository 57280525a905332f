#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/cli/report.hpp"
#include "oddcore/tools/drum/commands.hpp"
#include "oddcore/tools/drum/optimize/layout.hpp"
#include "oddcore/tools/drum/optimize/report.hpp"

#include <fmt/format.h>

namespace oddcore::drum {
namespace optimize {
namespace {

/// Which transfers wait for their device depends on the placement, so each search learns from a run
/// of the one before.
constexpr unsigned searches = 16;
/// The later ones only refine the best so far.
constexpr unsigned fresh_searches = 6;
constexpr double refining_heat = 0.7;

struct Interrupted : std::exception {};

struct Trial {
    RunResult result;
    /// Every code that moved on any device, each after its device's number.
    Bytes transfers;
};

struct Candidate {
    Places places;
    Image image;
    Times times;
};

Trial run(const Subject& subject, const Image& image, InputLog& input, std::uint64_t max_steps,
          const RecordSink& sink = {}) {
    Trial trial;
    trial.result =
        simulate(image, subject.config, input, max_steps, [&](const odra::Retire& record) {
            if (record.io != 0) {
                trial.transfers.push_back(odra::device_of(odra::Fields::of(record.insn).tpg));
                trial.transfers.push_back(record.io_value);
            }
            if (trial.transfers.size() > max_file_bytes) {
                throw Error("the program moves too many codes to compare; give --max-steps");
            }
            if (sink) {
                sink(record);
            }
        });
    if (trial.result.stop == Stop::interrupt) {
        throw Interrupted();
    }
    return trial;
}

std::string ending_of(const RunResult& result) {
    std::string how(name_of(result.stop));
    if (result.fault) {
        how += fmt::format(" ({})", result.fault->name);
    } else if (result.stop == Stop::halt) {
        how += fmt::format(" (STOP {})",
                           result.state.value("stop_n", nlohmann::ordered_json(0)).dump());
    }
    return fmt::format("{} at step {}", how, result.steps);
}

std::string transfer_at(const Bytes& transfers, std::size_t index) {
    return 2 * index < transfers.size()
               ? fmt::format("code {} on device {}", transfers[2 * index + 1], transfers[2 * index])
               : "missing";
}

/// Throws Error at the first thing that the image does differently.
Trial rerun(const Subject& subject, const Image& image, InputLog& input, const Trial& expected,
            std::string_view input_name, const RecordSink& sink = {}) {
    // Moving words adds no steps, so one more is enough to show a run that has gone astray.
    Trial trial =
        run(subject, image, input, std::min(subject.max_steps, expected.result.steps + 1), sink);
    std::string difference;
    if (trial.transfers != expected.transfers) {
        const auto first = std::ranges::mismatch(trial.transfers, expected.transfers).in1;
        const auto index = static_cast<std::size_t>(first - trial.transfers.begin()) / 2;
        difference = fmt::format("transfer {} is {}, and was {}", index + 1,
                                 transfer_at(trial.transfers, index),
                                 transfer_at(expected.transfers, index));
    } else if (ending_of(trial.result) != ending_of(expected.result)) {
        difference = fmt::format("it ends in {}, and ended in {}", ending_of(trial.result),
                                 ending_of(expected.result));
    } else {
        return trial;
    }
    throw Error(fmt::format("the optimized program differs on {}, so nothing was written: {}",
                            input_name, difference));
}

Candidate search(Subject& subject, const Cells& cells, const Freedom& freedom, const Usage& usage,
                 const Trial& profile, std::uint64_t seed) {
    const Image& original = subject.program.image();
    const auto hardware = odra::Hardware::of(subject.config);
    const Places start = fill_ferrite(freedom, usage, hardware);
    std::mt19937_64 random(seed);
    const Times before = Times::of(profile.result);
    Candidate best{unmoved(), original, before};
    Places places = start;
    std::optional<Traffic> best_traffic;
    for (unsigned done = 0;; ++done) {
        Image image = relocate(original, cells, freedom, places);
        Traffic traffic(places, hardware);
        const Times times =
            Times::of(rerun(subject, image, subject.input, profile, "the profile's input",
                            [&](const odra::Retire& record) { traffic.add(record); })
                          .result);
        if (times.without_device_waits < best.times.without_device_waits &&
            times.word_times <= before.word_times) {
            best = {places, std::move(image), times};
            best_traffic = traffic;
        }
        if (done == searches) {
            return best;
        }
        places = done < fresh_searches || !best_traffic
                     ? anneal(start, 1, traffic, freedom, hardware, random)
                     : anneal(best.places, refining_heat, *best_traffic, freedom, hardware, random);
    }
}

cli::ExitStatus optimize_program(const cli::Options& options) {
    OutputFiles outputs;
    Subject subject = Subject::read(options, FileRole::source, outputs);
    std::vector<InputLog> checks;
    for (const std::string& file : options.check_inputs) {
        outputs.protect(file);
        checks.push_back({read_file(file), true});
    }
    OutputFile& tape = outputs.open(options.output);
    OutputFile* listing = outputs.open_if_named(options.listing);
    OutputFile* json = outputs.open_if_named(options.json);

    const Image& original = subject.program.image();
    const auto hardware = odra::Hardware::of(subject.config);
    const Cells cells = read_cells(subject.program);
    UsageRecorder recorder(cells, hardware.timing);
    const Trial profile = run(subject, original, subject.input, subject.max_steps,
                              [&](const odra::Retire& record) { recorder.add(record); });
    if (profile.result.fault) {
        write_standard_error(
            cli::Report{subject.program, profile.result}.failure(standard_error_colour()) +
            "The profile run ended in a fault, so nothing was written.\n");
        return cli::exit_status(profile.result.stop);
    }

    const Usage& usage = recorder.usage();
    const std::array starts{odra::start_address(original, subject.config),
                            static_cast<Address>(original.start.value_or(0))};
    const Freedom freedom = analyse(cells, starts, usage, hardware);
    const std::uint64_t seed = options.seed.value_or(1);
    const Candidate best = search(subject, cells, freedom, usage, profile, seed);
    for (std::size_t i = 0; i < checks.size(); ++i) {
        const Trial expected = run(subject, original, checks[i], subject.max_steps);
        rerun(subject, best.image, checks[i], expected, options.check_inputs[i]);
    }

    const Times before = Times::of(profile.result);
    const Times bound{usage.no_wait_word_times,
                      before.without_device_waits -
                          profile.result.state.at("drum_wait").get<std::uint64_t>()};
    const Outcome outcome{subject, cells,      freedom, usage, best.places,
                          before,  best.times, bound,   seed,  checks.size()};
    write_image(subject.program.machine, best.image, tape);
    if (listing != nullptr) {
        listing->write(outcome.listing());
    }
    if (json != nullptr) {
        json->write(outcome.json());
    }
    outputs.commit();
    write_standard_output(outcome.summary());
    return cli::exit_success;
}

} // namespace
} // namespace optimize

cli::ExitStatus optimize_command(const cli::Options& options) {
    try {
        return optimize::optimize_program(options);
    } catch (const optimize::Interrupted&) {
        write_standard_error("Interrupted, so nothing was written.\n");
        return cli::exit_status(Stop::interrupt);
    }
}

} // namespace oddcore::drum
