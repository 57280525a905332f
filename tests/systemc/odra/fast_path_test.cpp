// What random programs rarely ask of the fast path, and how it lives with other modules.

#include "helpers/catch.hpp"
#include "helpers/engines/odra_loaded_model.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/systemc/odra/model.hpp"

#include <fmt/format.h>

using namespace oddcore;
using namespace oddcore::test;

namespace {

std::string fast_setting(bool fast) {
    return fmt::format("{}={}", fast_paths_key, fast);
}

/// All that shows at each pause of a run in equal pieces. It presses Start at each STOP.
std::vector<std::string> pauses_of(LoadedOdra odra, std::uint64_t piece, bool recorded) {
    std::vector<std::string> seen;
    Progress& progress = odra.engine.progress();
    std::optional<sc_core::sc_time> first_at;
    for (Pause pause = Pause::budget; pause != Pause::fault && progress.steps < 400;) {
        Bytes records;
        pause = odra.engine.advance({unlimited, piece}, recorded ? &records : nullptr);
        first_at = first_at.value_or(sc_core::sc_time_stamp());
        seen.push_back(fmt::format(
            "pause {}, step {}, kernel {}, fault '{}' at {}, {}, records {}",
            static_cast<int>(pause), progress.steps, (sc_core::sc_time_stamp() - *first_at).value(),
            progress.fault.value_or(Fault()).name, progress.fault.value_or(Fault()).address,
            odra.engine.state().dump(), std::hash<std::string_view>()(as_text(records))));
        if (pause == Pause::halt) {
            odra.engine.carry_on();
        } else if (pause == Pause::input) {
            odra.input.bytes += 'A';
        }
    }
    seen.push_back(std::to_string(std::hash<std::string_view>()(as_text(odra.engine.memory(0)))));
    return seen;
}

/// Notes how far a model has come, whenever its own clock ticks.
struct StepWatcher : sc_core::sc_module {
    std::vector<std::uint64_t> steps_seen;
    sc_core::sc_event start;

    StepWatcher(const sc_core::sc_module_name& name, Engine& engine)
        : sc_module(name), engine_(engine) {
        SC_HAS_PROCESS(StepWatcher);
        SC_THREAD(watch);
    }

private:
    void watch() {
        for (;;) {
            wait(start);
            for (int tick = 0; tick < 8; ++tick) {
                wait(7, sc_core::SC_SEC);
                steps_seen.push_back(engine_.progress().steps);
            }
        }
    }

    Engine& engine_;
};

/// Stands before a Drum, and counts the transactions.
struct DrumMonitor : sc_core::sc_module {
    tlm_utils::simple_target_socket<DrumMonitor> socket{"socket"};
    tlm_utils::tlm_quantumkeeper unused_time;
    MemoryPort onward{"onward", unused_time};
    odra::Drum drum{"drum"};
    bool forwards_direct_access = false;
    unsigned transactions = 0;

    explicit DrumMonitor(const sc_core::sc_module_name& name) : sc_module(name) {
        onward.socket.bind(drum.socket);
        socket.register_b_transport(this, &DrumMonitor::transport);
        socket.register_transport_dbg(this, &DrumMonitor::debug);
        socket.register_get_direct_mem_ptr(this, &DrumMonitor::grant);
        drum.configure(odra::Hardware::of(machine_named("odra").default_config()));
    }

    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        ++transactions;
        onward.socket->b_transport(payload, delay);
    }
    unsigned debug(tlm::tlm_generic_payload& payload) {
        return onward.socket->transport_dbg(payload);
    }
    bool grant(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& access) {
        return forwards_direct_access && onward.socket->get_direct_mem_ptr(payload, access);
    }
};

} // namespace

TEST_CASE("odra: the fast path equals the stepper where it hands over or faults") {
    const std::string source = GENERATE(
        // Sums sent to R: a device's instruction, a STOP, and one that sends itself for ever.
        "L A=A+1\\ R=[w]\\w WY 5 ..L", "L A=A+1\\ R=[w]\\w STOP 3 ..L", " NIC\\w R=[w]",
        // A carry from the modifier makes 525 into 526, which is WY 5.
        " B1=1\\ NIC\\ DS 0c5257777400023",
        // It rewrites the instruction that comes next.
        "L A=[x]\\ A=A+1\\ [x]=A\\x B2=0 ..L",
        // Writes on both sides of the edges of protection, the ferrite and the fixed track.
        " B1=3\\L A=A+1\\ [98+B1]=A\\ [61*128-2+B1]=A\\ [63*128-2+B1]=A\\ A=A+[63*128-2+B1]\\"
        " SKLC B1--, L\\ B1=3 ..L",
        // A block lands on code that then runs.
        " B1=2\\ BF 61, B1, 128 ..61*128\\ BLOK 128\\ A=A+1 ..61*128+1\\ LL 1 ..0",
        // Faults around the 128th step, where a batch of records ends.
        " B1=124\\L SKLC B1--, L\\ M=0, M, A=A/M", " B1=125\\L SKLC B1--, L\\ M=0, M, A=A/M",
        " B1=126\\L SKLC B1--, L\\ M=0, M, A=A/M", " AC=[x]\\L AC=AC*[x] ..L\\x DS 1.4",
        // The lamps of a STOP stay lit while the next instruction waits for a key.
        "L NIC\\ STOP 5\\ WE 1 ..L");
    const std::string variant = GENERATE("variant=1003", "variant=1013");
    const std::string protect = source.find("[98+") != std::string::npos ? "100" : "0";
    CAPTURE(source, variant);
    for (const std::uint64_t piece : {23, 128, 129, 400}) {
        for (const bool recorded : {false, true}) {
            const auto pauses = [&](bool fast) {
                const std::vector<std::string> settings{variant, "drum.interleave=7",
                                                        "protect=" + protect, fast_setting(fast)};
                return pauses_of(LoadedOdra(source, settings), piece, recorded);
            };
            CAPTURE(piece, recorded);
            REQUIRE(pauses(true) == pauses(false));
        }
    }
}

TEST_CASE("odra: a module with its own clock sees the fast path sync at each quantum") {
    odra::Model model("odra");
    StepWatcher watcher("watcher", model);
    LoadedOdra odra(model, "L NIC ..L");
    watcher.start.notify(sc_core::SC_ZERO_TIME);
    odra.run(3000);
    // A step takes a revolution, so a quantum of 10 s has 450. The model runs ahead to its end.
    const std::vector<std::uint64_t> quanta{1, 2, 3, 3, 4, 5, 5, 6};
    REQUIRE(watcher.steps_seen.size() == quanta.size());
    for (std::size_t tick = 0; tick < quanta.size(); ++tick) {
        CHECK(watcher.steps_seen[tick] == 450 * quanta[tick]);
    }
}

TEST_CASE("odra: a drum of one's own gets every transaction, unless it grants direct access") {
    DrumMonitor monitor("monitor");
    odra::Model model("odra", &monitor.socket);
    const auto transactions = [&](bool forwards, bool fast) {
        monitor.forwards_direct_access = forwards;
        monitor.transactions = 0;
        LoadedOdra odra(model, " A=[9]\\ [10]=A\\ STOP", {fast_setting(fast)});
        CHECK(odra.run() == Pause::halt);
        CHECK(odra["word_times"] == 3 * 128 + 2 + 3);
        return monitor.transactions;
    };
    CHECK(transactions(false, true) == 5);
    CHECK(transactions(true, false) == 5);
    CHECK(transactions(true, true) == 1); // the stepper fetches the STOP

    // An initiator that does not know the drum's law would skip its waits.
    tlm::tlm_generic_payload request;
    tlm::tlm_dmi access;
    CHECK_FALSE(monitor.onward.socket->get_direct_mem_ptr(request, access));
}

TEST_CASE("odra: a run ends with an error before the kernel's time overflows") {
    // A step takes 30 revolutions of a second, and the kernel counts picoseconds.
    LoadedOdra odra("L ALD 255 ..L", {"drum.rpm=60", "timing.shift=15"});
    CHECK_THROWS_WITH(odra.run(1'000'000), Catch::EndsWith("outgrown the SystemC kernel's"));
    CHECK(odra.engine.progress().steps == Approx(0x1p64 * 15 / 16 / 30e12).margin(2));
}

TEST_CASE("odra: the benchmark's workload calculates what it says") {
    std::uint64_t checksum = 0;
    std::uint64_t roots = 0;
    for (unsigned p = 2; p <= 500; ++p) {
        unsigned root = 1;
        bool prime = true;
        while ((root + 1) * (root + 1) <= p) {
            ++root;
            prime = prime && p % root != 0;
        }
        checksum = prime ? (31 * checksum + p) % 65521 : checksum;
        roots += prime ? root : 0;
    }
    const Sandbox box;
    box.run("oddcore run --set keys=1 --json r.json '" +
            project_file("bench/programs/odra-mix.asm").string() + "'");
    CHECK(box.read_json("r.json")["state"]["a"] == checksum);
    CHECK(box.read_json("r.json")["state"]["b"][7] == roots);
}
