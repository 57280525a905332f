#include "both_paths.hpp"
#include "helpers/catch.hpp"
#include "oddcore/systemc/attowpu/model.hpp"

using namespace oddcore;
using namespace oddcore::attowpu;
using namespace oddcore::test;

namespace {

/// Notes the kernel's time at each call. Command 1 also waits, and asks to be woken.
class TimeKeeper : public Unit {
public:
    explicit TimeKeeper(const sc_core::sc_module_name& name) : Unit(name) {}

    void reset(const Config& /*config*/) override { log.clear(); }
    void archive(Archive& archive) override { archive.list("log", log, SIZE_MAX); }

    /// For each call: the attocycle, DATA, and microseconds since the first call's quantum began.
    std::vector<std::uint64_t> log;

private:
    void execute(const Command& command, Retire& record) override {
        wake(command, record);
        if (command.code == 1) {
            wait(300, sc_core::SC_US);
            wake_in(command.attocycle + 700);
        }
    }
    void wake(const Command& now, Retire& /*record*/) override {
        start_ = log.empty() ? sc_core::sc_time_stamp() : start_;
        const double time =
            (sc_core::sc_time_stamp() - start_) / sc_core::sc_time(1, sc_core::SC_US);
        log.insert(log.end(), {now.attocycle, now.data, static_cast<std::uint64_t>(time)});
        drive(~static_cast<std::uint32_t>(log.size()));
    }

    sc_core::sc_time start_;
};

/// Has a thread of its own, which looks at the model in the middle of each quantum.
class Onlooker : public sc_core::sc_module {
public:
    Onlooker(const sc_core::sc_module_name& name, Engine& model) : sc_module(name), model_(model) {
        SC_HAS_PROCESS(Onlooker);
        SC_THREAD(look);
    }

    std::vector<std::uint64_t> steps;

private:
    [[noreturn]] void look() {
        for (wait(500, sc_core::SC_US);; wait(1, sc_core::SC_MS)) {
            steps.push_back(model_.progress().steps);
        }
    }

    Engine& model_;
};

} // namespace

TEST_CASE("attowpu fast path: a user's unit is called at the plain stepper's kernel time") {
    TimeKeeper keeper("keeper");
    Model model("attowpu", {{0x80, &keeper}});
    RawCode code;
    code.data(UINT32_MAX).command(0x80, 0).command(leds_unit, 0).rest(3000).jump(0);

    // At 8 MHz a quantum is 8000 attocycles. The calls are in 48, 3131, 6214 and 9297.
    require_paths_agree(model, code, {10'000});
    REQUIRE(keeper.log.size() == 12);
    CHECK(keeper.log[8] == 0);
    CHECK(keeper.log[9] == 9297);
    CHECK(keeper.log[11] == 1000);

    code.bytes.resize(1000);
    code.command(0x80, 1).command(0x81, 1).rest(2000).command(leds_unit, 1).jump(0);
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        require_paths_agree(model, code, {100'000, {"clock_hz=3000000"}, seed});
    }
}

TEST_CASE("attowpu fast path: another module's thread gets its turn in every quantum") {
    Model model("attowpu");
    Onlooker onlooker("onlooker", model);
    const InputLog input;
    model.load(RawCode().rest(1000).jump(0).image(), small_attowpu(), input);
    model.advance({30'000}, nullptr);
    CHECK(onlooker.steps == std::vector<std::uint64_t>{8'000, 16'000, 24'000, 30'000});
    CHECK(sc_core::sc_time_stamp() == sc_core::sc_time(3750, sc_core::SC_US));
}
