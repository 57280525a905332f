#include "cut_run.hpp"

#include "helpers/catch.hpp"

#include <fmt/format.h>

namespace oddcore::test {
namespace {

std::size_t hash_of(ByteSpan bytes) {
    return std::hash<std::string_view>()(as_text(bytes));
}

Sighting sight(Engine& engine, Pause pause, ByteSpan records) {
    Progress& progress = engine.progress();
    const Fault fault = progress.fault.value_or(Fault());
    return {pause,
            progress.steps,
            progress.input_position,
            std::exchange(progress.output, {}),
            engine.state().dump(),
            fmt::format("{} {} {} {}", fault.name, fault.text, fault.address,
                        fault.came_from.value_or(unlimited)),
            hash_of(records)};
}

/// Every order of magnitude is as likely, up to an eighth of the run.
std::uint64_t piece_length(Random& random, std::uint64_t steps) {
    const auto width = static_cast<unsigned>(std::bit_width(steps));
    const unsigned bits = random.between(0, std::max(width, 5U) - 3);
    return 1 + random.below(std::uint64_t{1} << bits);
}

} // namespace

std::ostream& operator<<(std::ostream& stream, const Sighting& sighting) {
    return stream << fmt::format(
               "pause {} after {} steps, input at {}, output '{}', state {}, fault '{}', records "
               "{:x}, memories {:x}",
               static_cast<int>(sighting.pause), sighting.steps, sighting.input_position,
               sighting.output, sighting.state, sighting.fault, sighting.records,
               sighting.memories);
}

std::vector<Sighting> run_in_pieces(Engine& engine, const Runnable& runnable, const Cuts& cuts) {
    const InputLog input{runnable.input, true};
    engine.load(runnable.program.image(), runnable.config, input);
    Random random(cuts.seed, 0);
    const std::uint64_t limit = std::min(runnable.max_steps, cuts.most_steps);
    const bool may_idle = runnable.max_steps == unlimited || random.one_in(2);
    std::vector<Sighting> seen;
    Bytes records;
    for (Pause pause = Pause::budget; pause == Pause::budget && engine.progress().steps < limit;) {
        Budget budget{std::min(piece_length(random, limit), limit - engine.progress().steps),
                      unlimited, may_idle};
        if (cuts.inside_steps && random.one_in(4)) {
            budget.records = piece_length(random, limit);
        }
        records.clear();
        pause = engine.advance(budget, random.one_in(3) ? &records : nullptr);
        seen.push_back(sight(engine, pause, records));
        if (cuts.at_cut && engine.between_steps()) {
            cuts.at_cut(engine, input);
        }
    }
    for (std::size_t i = 0; i < runnable.program.machine.memories(runnable.config).size(); ++i) {
        seen.back().memories = seen.back().memories * 31 + hash_of(engine.memory(i));
    }
    return seen;
}

void require_same(const std::vector<Sighting>& seen, const std::vector<Sighting>& expected) {
    const auto [got, wanted] = std::ranges::mismatch(seen, expected);
    if (got != seen.end() && wanted != expected.end()) {
        INFO("the pause before was after " << (got == seen.begin() ? 0 : got[-1].steps)
                                           << " steps");
        REQUIRE(*got == *wanted);
    }
    REQUIRE(seen.size() == expected.size());
}

} // namespace oddcore::test
