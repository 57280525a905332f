#include "execute.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <random>
#include <set>

using namespace oddcore;
using namespace oddcore::attowpu;
using namespace oddcore::test;

namespace {

/// Commands with corner operands, mixed with stray wire changes and a held execution bit.
class ProgramMaker {
public:
    explicit ProgramMaker(unsigned seed) : random_(seed) {
        std::ranges::generate(favourites_, [&] { return below(unit_kinds.size()); });
    }

    Image image() {
        while (code_.size() < 6000) {
            if (below(12) == 0) {
                code_.push_back(static_cast<std::uint8_t>(below(0xC0)));
            } else if (below(10) == 0) {
                command(favourite(), 0); // or the bus would soon be all zeros
            } else if (below(60) == 0) {
                put(jump_bit, 0);
                put(jump_wires, static_cast<std::uint32_t>(code_.size()) + 16 + below(20));
                put(jump_bit, 1);
            } else {
                any_command();
            }
        }
        return {{{"attocode", 0, code_}}};
    }

    Setup setup() {
        return {"",
                {"memory.attocode=6100", fmt::format("memory.a={}", below(40)), "memory.b=41",
                 fmt::format("clock_hz={}", 32768 + below(100000)),
                 fmt::format("rtl.seed={}", 1 + below(1000)),
                 fmt::format("input.byte_mode={}", below(2)),
                 fmt::format("input.switches={},{}", value(), value()),
                 fmt::format("input.events=[{{at: {}, keys: AQZ.59}}, {{at: {}, keys: B0}}]",
                             below(6000), below(6000))},
                6000};
    }

private:
    std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
    std::uint32_t favourite() { return favourites_[below(favourites_.size())]; }

    std::uint32_t value() {
        constexpr std::array<std::uint32_t, 8> edges{0,     32,         160,        16384,
                                                     65535, 0x3F800000, 0x80000000, 0x1000000};
        switch (below(5)) {
        case 0: return edges[below(edges.size())] + below(5) - 2;
        case 1: return below(40);
        case 2:
            return static_cast<std::uint32_t>(code_.size()) + below(150); // attocode soon to run
        default: return static_cast<std::uint32_t>(random_());
        }
    }

    void put(const WireGroup& group, std::uint32_t value) {
        for (unsigned i = 0; i < group.count; ++i) {
            code_.push_back(static_cast<std::uint8_t>((value >> (group.count - 1 - i) & 1U) << 6U |
                                                      (group.first + i)));
        }
    }

    void command(std::uint32_t unit, std::uint32_t code) {
        put(address_bus, unit);
        put(command_wires, code);
        put(execution_bit, 1);
        if (below(15) != 0) {
            put(execution_bit, 0);
        }
    }

    void any_command() {
        const std::uint32_t unit = below(4) == 0 ? 1 + below(17) : favourite();
        const std::size_t named = unit < unit_kinds.size() ? unit_kinds[unit].commands.size() : 0;
        if (below(2) == 0) {
            put(data_bus,
                unit == apc_unit ? static_cast<std::uint32_t>(code_.size()) + 60 : value());
        }
        const std::uint32_t code = below(10) == 0 || named == 0 ? below(128) : below(named);
        // A clear of the LCD takes as long as several whole programs.
        command(unit,
                unit == lcd_unit && code % 16 == code_of("LCD_CLR") && below(8) != 0 ? 0 : code);
    }

    std::mt19937 random_;
    std::array<std::uint32_t, 3> favourites_{};
    Bytes code_;
};

} // namespace

TEST_CASE("attowpu: model and RTL agree on random programs, which run every code of every unit") {
    std::set<std::pair<std::uint32_t, std::uint32_t>> commands;
    std::set<QueueStep> queue_steps_under_commands;
    for (unsigned seed = 1; seed <= 400; ++seed) {
        CAPTURE(seed);
        ProgramMaker maker(seed);
        const Image image = maker.image();
        const auto outcomes = run_everywhere(machine_named("attowpu"), image, maker.setup());
        REQUIRE((outcomes[0].second.records == outcomes[1].second.records));
        REQUIRE((outcomes[0].second.memories == outcomes[1].second.memories));
        for (const Retire& record : outcomes[0].second.records_as<Retire>()) {
            if (record.command != 0) {
                commands.emplace(
                    record.unit(),
                    unit_kinds.at(record.unit()).code_in(command_wires.read(record.bus)));
                queue_steps_under_commands.insert(record.queue_step);
            }
        }
    }
    // The specification's valid bits: 2, 4, 4, 5, 6, 1, 5, 5, 5, 5, 2, 4, 4, 4, 5 and 0.
    CHECK(commands.size() ==
          4 + 16 + 16 + 32 + 64 + 2 + 32 + 32 + 32 + 32 + 4 + 16 + 16 + 16 + 32 + 1);
    CHECK(queue_steps_under_commands.size() == 3);
}
