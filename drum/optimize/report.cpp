#include "oddcore/drum/optimize/report.hpp"

#include <fmt/format.h>

namespace oddcore::drum::optimize {
namespace {

struct Census {
    std::size_t words = 0;
    std::size_t moved = 0;
    std::size_t to_ferrite = 0;
    std::map<std::string, std::size_t> stayed;
    std::vector<std::string> assumptions;
};

Census census_of(const Outcome& outcome) {
    const bool has_ferrite = odra::Hardware::of(outcome.subject.config).ferrite;
    Census census;
    unsigned lowest_new = odra::memory_words;
    for (unsigned address = 0; address < odra::memory_words; ++address) {
        const Address place = outcome.places[address];
        if (outcome.cells[address].kind == Kind::empty) {
            continue;
        }
        ++census.words;
        if (place == address) {
            ++census.stayed[std::string(text_of(outcome.freedom.reasons[address]))];
            continue;
        }
        ++census.moved;
        census.to_ferrite += has_ferrite && odra::is_on_ferrite(place) ? 1 : 0;
        if (outcome.cells[place].kind == Kind::empty) {
            lowest_new = std::min<unsigned>(lowest_new, place);
        }
    }
    if (census.moved != 0) {
        census.assumptions.emplace_back(
            "every computed address starts from a label, and stays in that label's table");
    }
    if (lowest_new != odra::memory_words) {
        census.assumptions.push_back(
            fmt::format("no table or stack grows as far as 0c{:05o}", lowest_new));
    }
    return census;
}

double speedup(const Outcome& outcome) {
    return static_cast<double>(std::max<std::uint64_t>(outcome.before.without_device_waits, 1)) /
           static_cast<double>(std::max<std::uint64_t>(outcome.after.without_device_waits, 1));
}

nlohmann::ordered_json json_of(const Times& times) {
    return {{"word_times", times.word_times}, {"without_device_waits", times.without_device_waits}};
}

} // namespace

std::string_view text_of(Reason reason) {
    switch (reason) {
    case Reason::none: return "free to move";
    case Reason::start: return "start address";
    case Reason::link: return "SKS link";
    case Reason::entry: return "SKS entry";
    case Reason::segment: return "NAF segment";
    case Reason::block_transfer: return "BF or FB track";
    case Reason::code_as_data: return "code used as data";
    case Reason::data_as_code: return "data used as code";
    case Reason::table: return "indexed table";
    case Reason::address_taken: return "address taken";
    case Reason::computed_jump: return "computed jump";
    case Reason::modified: return "modified by B6 or B7";
    case Reason::link_read: return "link used as data";
    case Reason::fixed_reference: return "named by a fixed word";
    case Reason::seen_computed: return "computed in the run";
    case Reason::not_scalar: return "not a scalar";
    case Reason::foreign: return "from a data tape";
    case Reason::write_ignored: return "ignores writes";
    case Reason::on_ferrite: return "already on ferrite";
    }
    return {};
}

Times Times::of(const RunResult& result) {
    const auto all = result.state.at("word_times").get<std::uint64_t>();
    return {all, all - result.state.at("device_wait").get<std::uint64_t>()};
}

std::string Outcome::summary() const {
    const Census census = census_of(*this);
    const auto row = [](std::string_view name, const auto& all, const auto& busy) {
        return fmt::format("{:<14}{:>14}{:>23}\n", name, all, busy);
    };
    std::string text = row("", "word times", "without device waits") +
                       row("before", before.word_times, before.without_device_waits) +
                       row("after", after.word_times, after.without_device_waits) +
                       row("no-wait bound", bound.word_times, bound.without_device_waits);
    if (census.moved == 0) {
        text += "No faster placement was found, so the tape holds the program as it was.\n";
    } else {
        text += fmt::format("{:.2f} times as fast, without device waits. Moved {} of {} words, {} "
                            "of them to ferrite.\n",
                            speedup(*this), census.moved, census.words, census.to_ferrite);
    }
    for (const std::string& assumption : census.assumptions) {
        text += fmt::format("It assumes that {}.\n", assumption);
    }
    return text + fmt::format("Run the tape with --set variant={} --set drum.interleave={}\n",
                              subject.config.text("variant"),
                              odra::Hardware::of(subject.config).interleave);
}

std::string Outcome::listing() const {
    const auto row = [](const auto&... columns) {
        return fmt::format("{:<5}  {:<5}  {:>10}  {:>10}  {:<21}  {}\n", columns...);
    };
    std::string text = row("old", "new", "executions", "accesses", "stays for", "source");
    for (unsigned address = 0; address < odra::memory_words; ++address) {
        if (cells[address].kind == Kind::empty) {
            continue;
        }
        const auto [file, line] = subject.program.assembly.sources.line_of(cells[address].span);
        text +=
            row(fmt::format("{:05o}", address), fmt::format("{:05o}", places[address]),
                usage.executions[address], usage.accesses[address],
                freedom.movable[address] ? "-" : text_of(freedom.reasons[address]),
                fmt::format("{}:{}: {}", std::filesystem::path(file->name()).filename().string(),
                            line, file->line(line).substr(0, 200)));
    }
    return text;
}

std::string Outcome::json() const {
    const Census census = census_of(*this);
    const nlohmann::ordered_json all{{"variant", subject.config.text("variant")},
                                     {"interleave", odra::Hardware::of(subject.config).interleave},
                                     {"seed", seed},
                                     {"before", json_of(before)},
                                     {"after", json_of(after)},
                                     {"bound", json_of(bound)},
                                     {"speedup", speedup(*this)},
                                     {"words", census.words},
                                     {"moved", census.moved},
                                     {"to_ferrite", census.to_ferrite},
                                     {"stayed", census.stayed},
                                     {"assumptions", census.assumptions},
                                     {"checked_inputs", checked_inputs}};
    return all.dump(2) + "\n";
}

} // namespace oddcore::drum::optimize
