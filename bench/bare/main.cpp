#include "loop.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/run/program.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>

namespace oddcore::bare {
namespace {

constexpr const char* usage = "usage: oddcore_bare MACHINE IMAGE STEPS [INPUT_FILE]";

std::uint64_t steps_from(std::string_view text) {
    std::uint64_t steps = 0;
    const auto [end, failure] = std::from_chars(text.begin(), text.end(), steps);
    if (failure != std::errc() || end != text.end()) {
        throw UsageError(fmt::format("'{}' is not a number of steps", text));
    }
    return steps;
}

Outcome run(const std::vector<std::string>& arguments) {
    if (arguments.size() != 3 && arguments.size() != 4) {
        throw UsageError(usage);
    }
    const std::map<std::string_view, Outcome (*)(const Task&)> loops{
        {"km", run_km}, {"attowpu", run_attowpu}, {"odra", run_odra}, {"letters", run_letters}};
    const Machine& machine = machine_named(arguments[0]);
    if (!loops.contains(machine.name)) {
        throw UsageError(fmt::format("there is no bare loop for {}", machine.name));
    }
    const std::uint64_t steps = steps_from(arguments[2]);
    const Config config = machine.default_config();
    const Program program = Program::read(machine, arguments[1], FileRole::either, {}, config);
    require_fit(program.image(), machine.memories(config), arguments[1]);
    const InputLog input{arguments.size() == 4 ? read_file(arguments[3]) : "", true};

    // The default context would start a pool of threads. All pins start as zeros.
    Verilated::threadContextp()->threads(1);
    return loops.at(machine.name)({program.image(), config, input, steps});
}

} // namespace
} // namespace oddcore::bare

// The libraries that read a program link SystemC, which wants this name. Its kernel never starts.
extern "C" int sc_main(int count, char** arguments) {
    try {
        const oddcore::bare::Outcome outcome =
            oddcore::bare::run({arguments + 1, arguments + count});
        std::fwrite(outcome.output.data(), 1, outcome.output.size(), stdout);
        std::fflush(stdout);
        fmt::print(stderr, "{} steps, {} clocks\n", outcome.steps, outcome.clocks);
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "oddcore_bare: {}\n", error.what());
        return dynamic_cast<const oddcore::UsageError*>(&error) != nullptr ? 2 : 1;
    }
}

int main(int count, char** arguments) {
    return sc_main(count, arguments);
}
