#include "oddcore/mutation/prover.hpp"

#include "oddcore/mutation/miter.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/data_folder.hpp"
#include "oddcore/toolchain/yosys.hpp"

#include <fmt/format.h>

#include <cstdio>

#include <unistd.h>

namespace oddcore::mutation {
namespace {

constexpr Tool abc_tool{"yosys-abc", "yosys"};
constexpr int most_questions = 24;

Aig read_contract(std::string_view machine, const MessageSink& tell) {
    const std::filesystem::path folder = data_folder("mutation");
    const std::string top = fmt::format("{}_contract", machine);
    const Design design{top, {{top + ".v", read_file(folder / (top + ".v"))}}, folder};
    return Aig::read(read_file(
        run_yosys(design, {}, "proc\nflatten\n" + gate_commands("../contract.aag"), tell) /
        "contract.aag"));
}

struct Ring {
    std::size_t alarm = 0;
    std::size_t clock = 0;
};

/// From `Output 3 of miter "1234" was asserted in frame 17.`
std::optional<Ring> ring_in(const std::string& answer) {
    const std::size_t start = answer.rfind("Output ");
    Ring ring;
    if (start != std::string::npos &&
        std::sscanf(&answer[start], "Output %zu of miter %*s was asserted in frame %zu",
                    &ring.alarm, &ring.clock) == 2) {
        return ring;
    }
    return std::nullopt;
}

} // namespace

Prover::Prover(const MutantSet& mutants, std::string_view machine, std::uint64_t seconds,
               const MessageSink& tell)
    : core_(Aig::read(mutants.gates())), contract_(read_contract(machine, tell)),
      seconds_(seconds) {
    abc_tool.require();
}

std::string Prover::ask(const std::string& miter) const {
    // Worker processes share the folder.
    const std::string file = fmt::format("{}.aig", getpid());
    write_file(scratch_.path() / file, miter);
    return run_tool_or_throw(abc_tool,
                             {"-s", "-c", fmt::format("read_aiger {}; pdr -T {}", file, seconds_)},
                             scratch_.path());
}

// It first supposes that no register differs, and sets apart each that is shown to.
std::optional<std::string> Prover::obstacle(std::size_t mutant) const {
    std::set<std::string> apart;
    bool has_guessed = false;
    for (int question = 0; question < most_questions; ++question) {
        const Miter miter(core_, contract_, mutant, apart);
        if (miter.alarms().empty()) {
            return std::nullopt;
        }
        const std::string answer = ask(miter.write());
        if (answer.find("Property proved.") != std::string::npos) {
            return std::nullopt;
        }
        if (const std::optional<Ring> ring = ring_in(answer)) {
            const Miter::Alarm& alarm = miter.alarms().at(ring->alarm);
            if (!alarm.is_register) {
                return fmt::format("{} can differ in clock {}", alarm.signal, ring->clock);
            }
            apart.insert(alarm.signal);
            continue;
        }
        if (answer.find("Property UNDECIDED.") == std::string::npos) {
            throw ToolError("yosys-abc gave no answer", answer);
        }
        // The difference may lie too deep to be found, so one more try takes it for granted.
        const std::size_t before = apart.size();
        for (const Miter::Alarm& alarm : miter.alarms()) {
            if (alarm.is_register) {
                apart.insert(alarm.signal);
            }
        }
        if (std::exchange(has_guessed, true) || apart.size() == before) {
            break;
        }
    }
    return "undecided";
}

} // namespace oddcore::mutation
