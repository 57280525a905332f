#include "oddcore/random/km/draft.hpp"
#include "oddcore/random/km/randomizer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore::km {
namespace {

/// Edge values, then runs that differ from each other, so that a load from a wrong address shows.
void write_data(Draft& draft) {
    Random& random = draft.random;
    draft.lines.emplace_back(".DATA");
    // Without STOR, only a zero at the segment's end can end the strings for OUTS.
    std::uint32_t words = draft.data_size / 4 - (draft.allows(Op::stor) ? 0 : 1);
    for (int row = 0; row < 4 && words > 0; ++row) {
        std::vector<std::uint32_t> values(std::min(words, 8U));
        std::ranges::generate(values, [&] { return operand_value(random); });
        draft.lines.push_back(fmt::format("DW 0x{:X}", fmt::join(values, ", 0x")));
        words -= static_cast<std::uint32_t>(values.size());
    }
    const std::uint32_t longest_run = words / 4 + 1;
    while (words > 0) {
        const std::uint32_t run = std::min(words, random.between(1, longest_run));
        draft.lines.push_back(fmt::format("DW {} DUP(0x{:X})", run, random_word(random)));
        words -= run;
    }
}

/// Quoted as in YAML. It is UTF-8, in which every bit of every byte can still be either value.
std::string suffix_setting(Random& random) {
    std::string text;
    for (std::uint32_t bytes = random.between(0, 8); bytes > 0;) {
        const bool wide = bytes >= 2 && random.one_in(3);
        text += fmt::format("\\u{:04X}", wide ? random.between(0x80, 0x7FF) : random.below(0x80));
        bytes -= wide ? 2 : 1;
    }
    return fmt::format("{}=\"{}\"", outd_suffix_key, text);
}

/// A code segment that is too small for a loop of work, down to the least that there can be.
void write_tiny_program(Draft& draft) {
    write_reckless(draft, draft.random.pick({1, 1, 3, 8}));
    draft.input.satisfy({Op::inpd});
    draft.code_size = std::max(4U, draft.address() + 1);
}

} // namespace

Trial make_random_trial(Random& random) {
    return make_limited_trial(random, {Config("km", settings())});
}

Trial make_limited_trial(Random& random, const Limits& limits) {
    Draft draft(random, limits);
    std::uint64_t max_steps = 12000; // beyond the longest loop; only a reckless ending gets there
    const std::uint32_t room = draft.pinned_code_size.value_or(16);
    if ((random.one_in(40) && room < 32) || room < 8) {
        write_tiny_program(draft);
        max_steps = 100;
    } else {
        write_work(draft);
        write_ending(draft);
    }
    write_data(draft);
    return {.preamble = ".CODE\n",
            .lines = std::move(draft.lines),
            .settings = {fmt::format("memory.code={}", draft.code_size),
                         fmt::format("memory.data={}", draft.data_size),
                         fmt::format("memory.stack={}", draft.stack_size), suffix_setting(random)},
            .input = draft.input.text(),
            .max_steps = max_steps};
}

} // namespace oddcore::km
