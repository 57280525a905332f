#include "oddcore/random/attowpu/plan.hpp"

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/operands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace oddcore::attowpu {
namespace {

constexpr std::uint32_t largest_image = 4096;
/// Room for the last episode to finish in, and for the spare bytes.
constexpr std::uint32_t overrun_bytes = 4096;

// Loading and comparing a memory costs time in proportion to its size, so few are large.

std::uint32_t any_origin(Random& random, std::uint32_t length) {
    if (random.one_in(70)) {
        return max_attocode_bytes - length - overrun_bytes - random.below(2);
    }
    // It runs across a power of two, which is also a border for quick jumps.
    const std::uint32_t border = 1U << random.between(17, 21);
    return random.one_in(12) ? border - random.below(length) : 0;
}

std::uint32_t any_memory_size(Random& random) {
    if (random.one_in(250)) {
        return random.pick({1U << 28U, (1U << 28U) - 1 - short_word(random, 8)});
    }
    if (random.one_in(6)) {
        const std::uint32_t top_bit = 1U << random.between(12, 22);
        return top_bit + random.below(top_bit);
    }
    return random.one_in(6) ? random.below(5) : random.below(1U << random.between(4, 12));
}

std::uint32_t any_clock(Random& random) {
    const std::uint32_t top_bit = 1U << random.between(17, 28);
    // In the first two, a millisecond or half a wave can end exactly with an attocycle.
    return random.pick({1000 * random.between(33, 200), 32768U << random.below(3),
                        random.between(32768, 50'000), random.between(32768, 200'000),
                        top_bit + random.below(top_bit), top_bit + random.below(top_bit),
                        random.between(32768, 1'000'000'000)});
}

std::string any_keys(Random& random) {
    const std::uint32_t sixteenths = random.pick({0, 1, 3, 8, 8, 13, 16});
    std::string keys;
    for (const char key : std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.")) {
        keys.append(random.below(16) < sixteenths ? 1 : 0, key);
    }
    return keys;
}

std::string any_switches(Random& random) {
    const std::array rows{any_word(random), any_word(random), any_word(random), any_word(random)};
    return fmt::format("{}", fmt::join(rows, ","));
}

std::string any_events(Random& random, std::uint32_t count, std::uint32_t length) {
    std::vector<std::string> events;
    for (std::uint32_t i = 0; i < count; ++i) {
        const std::uint32_t time = i * (length / count) + random.below(length / count);
        const std::string keys = any_keys(random);
        events.push_back(fmt::format(R"({{at: {}, keys: "{}", switches: [{}]}})", time, keys,
                                     any_switches(random)));
    }
    return fmt::format("[{}]", fmt::join(events, ", "));
}

std::string any_contents(Random& random, std::uint32_t size) {
    std::string bytes(size, '\0');
    std::ranges::generate(bytes, [&] { return static_cast<char>(random.bits()); });
    return bytes;
}

} // namespace

Plan::Plan(Random& random)
    : marathon(random.one_in(16)),
      length(marathon ? random.between(40'000, 80'000) : random.between(20'000, 36'000)),
      origin(any_origin(random, length)), memory_bytes{any_memory_size(random),
                                                       any_memory_size(random)},
      ending(random.pick({Ending::halt, Ending::halt, Ending::restart, Ending::loop,
                          Ending::past_the_end, Ending::past_the_end, Ending::far_jump,
                          Ending::far_jump, Ending::wrap})) {
    attocode_bytes = origin + length + overrun_bytes;
    std::ranges::generate(favourite_units, [&] { return random.below(unit_kinds.size()); });
    // What is costly must not go unused.
    for (const unsigned i : {0, 1}) {
        favourite_units.at(i) =
            memory_bytes.at(i) > 1U << 20U ? memory_a_unit + i : favourite_units.at(i);
    }
    favourite_units[2] = origin != 0 ? unsigned{attocode_unit} : favourite_units[2];
}

Plan::Plan(Random& random, const Limits& limits) : Plan(random) {
    excluded = limits.excluded;
    shows_results = limits.shows_results;
    if (!allows({apc_unit, code_of("APC_W")})) {
        attocode_bytes -= std::exchange(origin, 0);
    }
    fit_memories(limits);
    fit_ending();
}

void Plan::fit_memories(const Limits& limits) {
    const auto file_bytes = [&](std::string_view key) {
        const auto file = limits.files.find(std::string(key));
        return static_cast<std::uint32_t>(file != limits.files.end() ? file->second.size() : 0);
    };
    memory_bytes[0] =
        limits.size_or("memory.a", std::max(memory_bytes[0], file_bytes(keys::a_image)));
    memory_bytes[1] =
        limits.size_or("memory.b", std::max(memory_bytes[1], file_bytes(keys::b_image)));
    may_load_b_ = file_bytes(keys::b_image) + file_bytes(keys::b_file) == 0;

    const std::uint32_t wanted = attocode_bytes;
    attocode_bytes = limits.size_or("memory.attocode", wanted);
    if (attocode_bytes < wanted) {
        origin = 0;
        is_cramped = attocode_bytes < 2 * overrun_bytes;
        length = std::min(length, attocode_bytes - (is_cramped ? 0 : overrun_bytes));
    }
}

void Plan::fit_ending() {
    const bool jumps = ending != Ending::halt && ending != Ending::loop;
    const Operation jump{apc_unit, ending == Ending::restart ? code_of("APC_R") : code_of("APC_W")};
    if (is_cramped || (jumps && !allows(jump))) {
        ending = Ending::halt;
    }
}

bool Plan::favours(unsigned unit) const {
    return std::ranges::find(favourite_units, unit) != favourite_units.end();
}

void Plan::configure(Trial& trial, Random& random) const {
    const auto set = [&](std::string_view key, const auto& value) {
        trial.settings.push_back(fmt::format("{}={}", key, value));
    };
    set("memory.attocode", attocode_bytes);
    set("memory.a", memory_bytes[0]);
    set("memory.b", memory_bytes[1]);
    if (memory_bytes[0] <= largest_image && random.one_in(2)) {
        trial.files.emplace(keys::a_image, any_contents(random, memory_bytes[0]));
    }
    if (memory_bytes[1] <= largest_image && random.one_in(2) && may_load_b_) {
        const std::string_view key = random.pick({keys::b_image, keys::b_file});
        trial.files.emplace(key, any_contents(random, memory_bytes[1]));
    }
    set(keys::clock_hz, any_clock(random));
    set(keys::byte_mode, random.one_in(3));
    set("input.keys", any_keys(random));
    set("input.switches", any_switches(random));
    if (favours(input_unit) || random.one_in(4)) {
        set("input.events",
            any_events(random, favours(input_unit) ? 24 : 3, std::max(length, 24U)));
    }
    if (random.one_in(6)) {
        for (const UnitKind& kind : unit_kinds) {
            if (kind.optional && random.one_in(3)) {
                set(fmt::format("units.{}", kind.name), false);
            }
        }
    }
}

} // namespace oddcore::attowpu
