#include "guest.hpp"
#include "helpers/catch.hpp"
#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/isa/km/retire.hpp"

#include <random>
#include <set>

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// Programs whose addresses mostly hit a small area, and sometimes the segments' real ends.
class GuestMaker {
public:
    explicit GuestMaker(unsigned seed) : random_(seed) {}

    Image image() {
        Bytes code;
        for (std::uint8_t reg = 1; km::is_register(reg); ++reg) {
            km::encode({km::form_of(0x10), {reg}, value()}, code);
        }
        std::vector<km::Instruction> body;
        std::vector<std::uint32_t> starts{static_cast<std::uint32_t>(code.size())};
        while (body.size() < 50) {
            body.push_back({&km::forms()[1 + below(km::forms().size() - 1)], {reg(), reg()}});
            starts.push_back(starts.back() + body.back().form->size());
        }
        for (std::size_t i = 0; i < body.size(); ++i) {
            const std::uint32_t target = below(12) == 0 ? value() : starts[below(starts.size())];
            switch (body[i].form->immediate) {
            case km::Immediate::code_address: body[i].immediate = target; break;
            case km::Immediate::displacement: body[i].immediate = target - starts[i + 1]; break;
            default: body[i].immediate = value();
            }
            km::encode(body[i], code);
        }
        code.push_back(km::halt_opcode);
        Bytes data(below(area_bytes));
        std::ranges::generate(data, [&] { return below(2) == 0 ? 0 : below(256); });
        return km::make_image(code, data);
    }

    std::string input() {
        std::string text;
        while (text.size() < 40) {
            text += below(2) == 0 ? std::to_string(value()) : std::string(1, "  \n\r-+x"[below(7)]);
        }
        return text;
    }

private:
    static constexpr std::uint32_t area_bytes = 120;

    std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }

    std::uint8_t reg() {
        return static_cast<std::uint8_t>(below(300) == 0 ? below(256) : 1 + below(6));
    }

    std::uint32_t value() {
        constexpr std::array edges{0U, 0x80000000U, km::max_stack_bytes, km::max_segment_bytes};
        switch (below(16)) {
        case 0: return edges.at(below(edges.size())) + below(10) - 8;
        case 1: return static_cast<std::uint32_t>(random_());
        default: return below(area_bytes) & (below(2) == 0 ? ~3U : ~0U);
        }
    }

    std::mt19937 random_;
};

} // namespace

TEST_CASE("km in attocode: random programs agree with KM, and reach every opcode and fault") {
    std::set<std::uint8_t> completed;
    std::set<std::string> statuses;
    for (unsigned seed = 1; seed <= 2000; ++seed) {
        CAPTURE(seed);
        GuestMaker maker(seed);
        const Image image = maker.image();
        const std::string input = maker.input();
        const Outcome reference = run_reference(image, input, 500, true);
        if (reference.result.stop == Stop::step_limit) {
            continue;
        }
        const bool lockstep = seed <= 20;
        const Guest guest = run_guest(km::write_kmx(image), {console_with(input), {}, lockstep});
        check_agreement(guest, reference, input.size());
        statuses.insert(guest.status());
        for (const km::Retire& record : reference.records_as<km::Retire>()) {
            if (record.fault == km::FaultCode::none && record.last != 0) {
                completed.insert(static_cast<std::uint8_t>(record.insn));
            }
        }
    }
    CHECK(completed.size() == km::forms().size());
    CHECK(statuses.size() == 8);
}
