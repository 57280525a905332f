#include "helpers/catch.hpp"
#include "helpers/engines/cut_run.hpp"
#include "helpers/engines/engines.hpp"
#include "helpers/engines/firmware.hpp"
#include "oddcore/machines/registry.hpp"

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// At some of the cuts, the engine runs on or is reset, and then returns to the saved state.
/// State that the archive leaves out then comes from the future, or from the start.
void check_restoring(Engine& engine, const Runnable& runnable, Cuts cuts) {
    const std::vector<Sighting> unbroken = run_in_pieces(engine, runnable, cuts);
    Random random(cuts.seed, 1);
    SavedState saved;
    cuts.at_cut = [&](Engine&, const InputLog& input) {
        if (random.below(unbroken.size()) >= 4) {
            return;
        }
        saved = engine.save(&saved);
        if (random.one_in(2)) {
            engine.advance({unlimited, random.between(1, 3000), random.one_in(2)}, nullptr);
        } else {
            engine.load(runnable.program.image(), runnable.config, input);
        }
        engine.restore(saved);
    };
    require_same(run_in_pieces(engine, runnable, cuts), unbroken);
}

void check_restoring(const Machine& machine, Engine& engine, std::uint64_t most_steps,
                     std::uint64_t random_programs) {
    for (const Runnable& runnable : firmware_runs(machine)) {
        INFO(runnable.program.path);
        check_restoring(engine, runnable, {1, most_steps});
    }
    for (std::uint64_t index = 0; index < random_programs; ++index) {
        INFO("program " << index << " of seed 1");
        check_restoring(engine, Runnable::of(machine, make_trial(machine, 1, index)),
                        {index, most_steps});
    }
}

void check_restoring_model(std::string_view name) {
    const Machine& machine = machine_named(name);
    check_restoring(machine, model_of(machine), 1'000'000, 100);
}

void check_restoring_rtl(std::string_view name) {
    const Machine& machine = machine_named(name);
    check_restoring(machine, *machine.make_rtl(), 2'000, 20);
}

} // namespace

// clang-format off
TEST_CASE("restore: the km model goes on as if unbroken") { check_restoring_model("km"); }
TEST_CASE("restore: the attowpu model goes on as if unbroken") { check_restoring_model("attowpu"); }
TEST_CASE("restore: the odra model goes on as if unbroken") { check_restoring_model("odra"); }
TEST_CASE("restore: the letters model goes on as if unbroken") { check_restoring_model("letters"); }

TEST_CASE("restore: the km RTL goes on as if unbroken") { check_restoring_rtl("km"); }
TEST_CASE("restore: the attowpu RTL goes on as if unbroken") { check_restoring_rtl("attowpu"); }
TEST_CASE("restore: the odra RTL goes on as if unbroken") { check_restoring_rtl("odra"); }
TEST_CASE("restore: the letters RTL goes on as if unbroken") { check_restoring_rtl("letters"); }
// clang-format on
