#include "oddcore/mutation/prover.hpp"

#include "oddcore/mutation/miter.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/data_folder.hpp"
#include "oddcore/toolchain/yosys.hpp"

#include <fmt/format.h>

#include <sstream>

#include <unistd.h>

namespace oddcore::mutation {
namespace {

constexpr int most_questions = 24;

Aig read_contract(std::string_view machine, const MessageSink& tell) {
    const std::filesystem::path folder = data_folder("mutation");
    const std::string top = fmt::format("{}_contract", machine);
    const Design design{top, {{top + ".v", read_file(folder / (top + ".v"))}}, folder};
    return Aig::read(read_file(
        run_yosys(design, {}, "proc\nflatten\n" + gate_commands("../contract.aag"), tell) /
        "contract.aag"));
}

/// From ABC's file of results, whose first line is like `snl_SAT 2 unknown 3 17`.
struct Verdict {
    std::string word;
    std::size_t alarm = 0; ///< For snl_SAT, the one that rings.
    std::size_t clock = 0;

    explicit Verdict(const std::string& answer) {
        std::istringstream words(answer);
        std::string frames;
        std::string solver;
        words >> word >> frames >> solver;
        if (word == "snl_SAT" ? !(words >> alarm >> clock)
                              : word != "snl_UNSAT" && word != "snl_UNK") {
            throw ToolError("yosys-abc gave no answer", answer);
        }
    }
};

} // namespace

Prover::Prover(const MutantSet& mutants, std::string_view machine, std::uint64_t seconds,
               const MessageSink& tell)
    : core_(Aig::read(mutants.gates())), contract_(read_contract(machine, tell)),
      seconds_(seconds) {
    abc_tool.require();
}

std::string Prover::ask(const std::string& miter) const {
    // Worker processes share the folder.
    const std::string name = std::to_string(getpid());
    const std::filesystem::path results = scratch_.path() / (name + ".status");
    write_file(scratch_.path() / (name + ".aig"), miter);
    std::filesystem::remove(results);
    const std::string log = run_tool_or_throw(
        abc_tool,
        {"-s", "-c",
         fmt::format("read_aiger {0}.aig; pdr -T {1}; write_status {0}.status", name, seconds_)},
        scratch_.path());
    return std::filesystem::exists(results) ? read_file(results) : log;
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
        const Verdict verdict(ask(miter.write()));
        if (verdict.word == "snl_UNSAT") {
            return std::nullopt;
        }
        if (verdict.word == "snl_SAT") {
            const Miter::Alarm& alarm = miter.alarms().at(verdict.alarm);
            if (!alarm.is_register) {
                return fmt::format("{} can differ in clock {}", alarm.signal, verdict.clock);
            }
            apart.insert(alarm.signal);
            continue;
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
