#include "both_paths.hpp"

#include "helpers/catch.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/random/random.hpp"

#include <fmt/ranges.h>
#include <systemc>

namespace oddcore::test {
namespace {

using Numbers = decltype(SavedState::numbers);

std::uint64_t digest(ByteSpan bytes) {
    return std::hash<std::string_view>()(as_text(bytes));
}

Numbers numbers_of(SavedState saved) {
    for (const auto& [name, block] : saved.blocks) {
        for (const auto& page : block.pages) {
            saved.numbers[name].push_back(page ? digest(*page) : 0);
        }
    }
    return std::move(saved.numbers);
}

std::vector<Numbers> pauses_of(Engine& model, const Image& image, TwinRun run, bool fast) {
    run.settings.push_back(fmt::format("{}={}", fast_paths_key, fast));
    const InputLog input;
    model.load(image, small_attowpu(run.settings), input);
    // Each run starts at the same point of a quantum.
    const sc_core::sc_time quantum(1, sc_core::SC_MS);
    sc_core::sc_start(quantum - sc_core::sc_time_stamp() % quantum);
    const auto start = sc_core::sc_time::from_value(sc_core::sc_time_stamp().value());
    Random random(run.seed, 0);
    std::vector<Numbers> pauses;
    while (model.pause() == Pause::budget && model.progress().steps < run.steps) {
        Budget budget{run.steps - model.progress().steps};
        Bytes records;
        bool keeps_records = false;
        if (run.seed != 0) {
            budget.records = 1 + random.below(1 + (run.steps >> random.pick({1, 2, 3, 6, 12})));
            budget.watches_idle = run.seed % 4 != 0;
            budget.may_idle = run.seed % 4 == 1;
            keeps_records = random.one_in(5);
        }
        model.advance(budget, keeps_records ? &records : nullptr);
        Numbers& numbers = pauses.emplace_back(numbers_of(model.save()));
        numbers["records"] = {digest(records)};
        numbers["kernel time"] = {(sc_core::sc_time_stamp() - start).value()};
    }
    return pauses;
}

} // namespace

Config small_attowpu(std::vector<std::string> settings) {
    settings.insert(settings.begin(), {"memory.attocode=4K", "memory.a=64", "memory.b=64"});
    return configured(machine_named("attowpu"), settings);
}

void require_paths_agree(Engine& model, const RawCode& code, const TwinRun& run) {
    const std::vector<Numbers> plain = pauses_of(model, code.image(), run, false);
    const std::vector<Numbers> fast = pauses_of(model, code.image(), run, true);
    const auto [got, wanted] = std::ranges::mismatch(fast, plain);
    if (got != fast.end() && wanted != plain.end()) {
        const auto [part, expected] = std::ranges::mismatch(*got, *wanted);
        FAIL(fmt::format("with seed {}, after {} steps the fast path has {}, not {}", run.seed,
                         wanted->at("progress.steps").front(), *part, *expected));
    }
    REQUIRE(fast.size() == plain.size());
}

} // namespace oddcore::test
