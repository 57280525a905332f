#include "execute.hpp"
#include "oddcore/isa/km/instructions.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include <random>
#include <set>

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// Programs in a small machine, where random addresses land on both sides of every limit.
class ProgramMaker {
public:
    static constexpr std::uint32_t segment_bytes = 400;

    explicit ProgramMaker(unsigned seed) : random_(seed) {}

    Image image() {
        Bytes code;
        for (std::uint8_t reg = 1; km::is_register(reg); ++reg) {
            km::encode({km::form_of(0x10), {reg}, below(segment_bytes)}, code);
        }
        std::vector<std::uint32_t> starts;
        while (code.size() + km::longest_instruction < segment_bytes) {
            starts.push_back(static_cast<std::uint32_t>(code.size()));
            const km::Form& form = km::forms()[1 + below(km::forms().size() - 1)];
            km::encode({&form, {reg(), reg()}, immediate(form, starts)}, code);
        }
        Bytes data(segment_bytes);
        std::ranges::generate(data, [&] { return below(3) == 0 ? 0 : below(256); });
        return km::make_image(code, data);
    }

    std::string input() {
        std::string text;
        while (text.size() < 60) {
            text += below(2) == 0 ? std::to_string(value()) : std::string(1, " \n\r-+x"[below(6)]);
        }
        return text;
    }

private:
    std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }

    std::uint8_t reg() {
        return static_cast<std::uint8_t>(below(300) == 0 ? below(256) : 1 + below(6));
    }

    std::uint32_t value() {
        constexpr std::array<std::uint32_t, 4> edges{0, 32, 0x80000000, segment_bytes - 3};
        switch (below(4)) {
        case 0: return edges[below(edges.size())] + below(3) - 1;
        case 1: return static_cast<std::uint32_t>(random_());
        default: return below(segment_bytes);
        }
    }

    std::uint32_t immediate(const km::Form& form, const std::vector<std::uint32_t>& starts) {
        const std::uint32_t earlier = starts[below(starts.size())];
        switch (form.immediate) {
        case km::Immediate::data_address: return below(segment_bytes + 8);
        case km::Immediate::code_address: return below(4) == 0 ? value() : earlier;
        case km::Immediate::displacement: return below(2) * (earlier - starts.back() - form.size());
        default: return value();
        }
    }

    std::mt19937 random_;
};

} // namespace

TEST_CASE("km: model and RTL agree on random programs, which reach every opcode and fault") {
    std::set<std::uint8_t> completed;
    std::set<km::FaultCode> faults;
    for (unsigned seed = 1; seed <= 3000; ++seed) {
        CAPTURE(seed);
        ProgramMaker maker(seed);
        const Setup setup{maker.input(),
                          {"memory.code=400", "memory.data=400", "memory.stack=400",
                           fmt::format("rtl.seed={}", seed)},
                          200};
        const auto outcomes = run_everywhere(machine_named("km"), maker.image(), setup);
        REQUIRE(outcomes[0].second.records == outcomes[1].second.records);
        for (const km::Retire& record : KmOutcome{outcomes[0].second}.retired()) {
            if (record.fault != km::FaultCode::none) {
                faults.insert(record.fault);
            } else if (record.last != 0) {
                completed.insert(static_cast<std::uint8_t>(record.insn));
            }
        }
    }
    CHECK(completed.size() == 53);
    CHECK(faults.size() == 7);
}
