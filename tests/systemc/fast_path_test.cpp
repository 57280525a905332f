#include "helpers/catch.hpp"
#include "helpers/engines/cut_run.hpp"
#include "helpers/engines/engines.hpp"
#include "helpers/engines/firmware.hpp"
#include "oddcore/machines/registry.hpp"

using namespace oddcore;
using namespace oddcore::test;

namespace {

void check_against_plain_stepper(Runnable& runnable, std::uint64_t seed, std::uint64_t most_steps) {
    Engine& model = model_of(runnable.program.machine);
    const Cuts cuts{seed, most_steps, true};
    runnable.config.set(fast_paths_key, "false");
    const std::vector<Sighting> plain = run_in_pieces(model, runnable, cuts);
    runnable.config.set(fast_paths_key, "true");
    require_same(run_in_pieces(model, runnable, cuts), plain);
}

void check_fast_paths(std::string_view name) {
    const Machine& machine = machine_named(name);
    for (Runnable& runnable : firmware_runs(machine)) {
        INFO(runnable.program.path);
        // Short pieces at the start, and then the whole run.
        check_against_plain_stepper(runnable, 1, 2'000);
        check_against_plain_stepper(runnable, 2, 100'000'000);
    }
    for (std::uint64_t index = 0; index < 300; ++index) {
        INFO("program " << index << " of seed 1");
        Runnable runnable = Runnable::of(machine, make_trial(machine, 1, index));
        check_against_plain_stepper(runnable, index, unlimited);
    }
}

} // namespace

TEST_CASE("fast paths: km equals its plain stepper at any limit") {
    check_fast_paths("km");
}

TEST_CASE("fast paths: attowpu equals its plain stepper at any limit") {
    check_fast_paths("attowpu");
}

TEST_CASE("fast paths: odra equals its plain stepper at any limit") {
    check_fast_paths("odra");
}
