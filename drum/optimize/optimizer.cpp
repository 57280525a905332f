#include "oddcore/drum/optimize/optimizer.hpp"

#include "oddcore/drum/optimize/layout.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::drum::optimize {
namespace {

/// Which transfers wait for their device depends on the placement, so each search learns from a run
/// of the one before.
constexpr unsigned searches = 16;
/// The later ones only refine the best so far.
constexpr unsigned fresh_searches = 6;
constexpr double refining_heat = 0.7;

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

} // namespace

Optimizer::Optimizer(Workload& workload, Simulator simulator)
    : workload_(workload), simulator_(std::move(simulator)),
      hardware_(odra::Hardware::of(workload.config)), cells_(read_cells(workload.program)) {
    const Image& original = workload.program.image();
    UsageRecorder recorder(cells_, hardware_.timing);
    profile_ = run(original, workload.input, workload.max_steps,
                   [&](const odra::Retire& record) { recorder.add(record); });
    usage_ = recorder.usage();
    best_ = {unmoved(), original, Times::of(profile_.result)};
}

Optimizer::Trial Optimizer::run(const Image& image, InputLog& input, std::uint64_t max_steps,
                                const RecordSink& sink) const {
    const Job job{workload_.program.machine, image, workload_.config, input, max_steps};
    Trial trial;
    trial.result = simulator_(job, [&](const odra::Retire& record) {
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

Optimizer::Trial Optimizer::rerun(const Image& image, InputLog& input, const Trial& expected,
                                  std::string_view input_name, const RecordSink& sink) const {
    // Moving words adds no steps, so one more is enough to show a run that has gone astray.
    Trial trial = run(image, input, std::min(workload_.max_steps, expected.result.steps + 1), sink);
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

void Optimizer::search(std::uint64_t seed) {
    const Image& original = workload_.program.image();
    const std::array starts{odra::start_address(original, workload_.config),
                            static_cast<Address>(original.start.value_or(0))};
    freedom_ = analyse(cells_, starts, usage_, hardware_);
    seed_ = seed;
    const Places start = fill_ferrite(freedom_, usage_, hardware_);
    std::mt19937_64 random(seed);
    const Times before = Times::of(profile_.result);
    Places places = start;
    std::optional<Traffic> best_traffic;
    for (unsigned done = 0;; ++done) {
        Image image = relocate(original, cells_, freedom_, places);
        Traffic traffic(places, hardware_);
        const Times times =
            Times::of(rerun(image, workload_.input, profile_, "the profile's input",
                            [&](const odra::Retire& record) { traffic.add(record); })
                          .result);
        if (times.without_device_waits < best_.times.without_device_waits &&
            times.word_times <= before.word_times) {
            best_ = {places, std::move(image), times};
            best_traffic = traffic;
        }
        if (done == searches) {
            return;
        }
        places =
            done < fresh_searches || !best_traffic
                ? anneal(start, 1, traffic, freedom_, hardware_, random)
                : anneal(best_.places, refining_heat, *best_traffic, freedom_, hardware_, random);
    }
}

void Optimizer::check(InputLog& input, std::string_view input_name) {
    const Trial expected = run(workload_.program.image(), input, workload_.max_steps);
    rerun(best_.image, input, expected, input_name);
    ++checked_inputs_;
}

Outcome Optimizer::outcome() const {
    const Times before = Times::of(profile_.result);
    const Times bound{usage_.no_wait_word_times,
                      before.without_device_waits -
                          profile_.result.state.at("drum_wait").get<std::uint64_t>()};
    return {workload_, cells_,      freedom_, usage_, best_.places,
            before,    best_.times, bound,    seed_,  checked_inputs_};
}

} // namespace oddcore::drum::optimize
