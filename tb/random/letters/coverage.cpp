#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/tb/random/letters/randomizer.hpp"

#include <fmt/format.h>

#include <bitset>

namespace oddcore::letters {
namespace {

/// The machine is small enough for whole crosses.
class Coverage : public CoverageModel {
public:
    Coverage() {
        for (Letter opcode = 0; opcode < letter_count; ++opcode) {
            declare_instruction(opcode);
        }
        sums_ = declare_pairs("sum {} + {}");
        comparisons_ = declare_pairs("comparison {} with {}");
        fetches_ = bins.names.size();
        for (const std::string_view cell : letter_names) {
            for (const char* use : {"fetch at", "load from", "store to"}) {
                bins.declare(fmt::format("cell {} {}", use, cell));
            }
        }
        rewritten_ = bins.declare("cell fetch of one that was stored to");
    }

    void start(const Image& /*image*/, const Config& /*config*/) override {
        registers_ = {};
        stored_.reset();
    }

    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            bins.hit(instructions_.at(record.opcode) + case_of(record));
            bins.hit(fetches_ + 3 * record.ip);
            if (stored_[record.ip]) {
                bins.hit(rewritten_);
            }
            if (record.fault == FaultCode::none) {
                observe_operands(record);
            }
            registers_.at(record.rd) = record.rd_value;
        });
    }

private:
    /// A register parameter is one of four or a bad one. Any other parameter counts as one case.
    static std::size_t choices(const Form* form, std::size_t index) {
        return form != nullptr && index < form->parameters.size() && form->takes_register(index)
                   ? register_count + 1
                   : 1;
    }

    static std::size_t case_of(const Retire& record) {
        if (jumps_on_condition(record.opcode)) {
            return static_cast<std::size_t>(record.comparison);
        }
        const Form* form = form_of(record.opcode);
        const auto choice = [&](std::size_t index, Letter name) {
            return choices(form, index) > 1 && is_register(name) ? name : 0U;
        };
        return choice(0, record.first) * choices(form, 1) + choice(1, record.second);
    }

    void declare_instruction(Letter opcode) {
        instructions_.at(opcode) = bins.names.size();
        const Form* form = form_of(opcode);
        const auto choice = [&](std::size_t index, std::size_t which) {
            return choices(form, index) == 1 ? ""
                   : which == 0              ? " bad"
                                             : fmt::format(" {}", letter_names.at(which));
        };
        if (jumps_on_condition(opcode)) {
            for (const std::string_view sign : relation_signs) {
                bins.declare(fmt::format("instruction {} on {}", name_of(opcode), sign));
            }
            return;
        }
        for (std::size_t i = 0; i < choices(form, 0) * choices(form, 1); ++i) {
            bins.declare(fmt::format("instruction {}{}{}", name_of(opcode),
                                     choice(0, i / choices(form, 1)),
                                     choice(1, i % choices(form, 1))));
        }
    }

    std::size_t declare_pairs(std::string_view pattern) {
        const std::size_t first = bins.names.size();
        for (const std::string_view left : letter_names) {
            for (const std::string_view right : letter_names) {
                bins.declare(fmt::format(fmt::runtime(pattern), left, right));
            }
        }
        return first;
    }

    void observe_operands(const Retire& record) {
        const auto pair = [&](Letter right) {
            return registers_.at(record.first) * letter_count + right;
        };
        switch (name_of(record.opcode)) {
        case 'A': bins.hit(sums_ + pair(registers_.at(record.second))); break;
        case 'S': bins.hit(comparisons_ + pair(registers_.at(record.second))); break;
        case 'H': bins.hit(comparisons_ + pair(record.second)); break;
        case 'P': bins.hit(fetches_ + 3 * record.second + 1); break;
        case 'O': bins.hit(fetches_ + 3 * registers_.at(record.second) + 1); break;
        default: break;
        }
        if (record.write != 0) {
            bins.hit(fetches_ + 3 * record.write_addr + 2);
            stored_.set(record.write_addr);
        }
    }

    // The first bin of each kind.
    std::array<std::size_t, letter_count> instructions_{};
    std::size_t sums_ = 0;
    std::size_t comparisons_ = 0;
    std::size_t fetches_ = 0;
    std::size_t rewritten_ = 0;

    std::array<Letter, register_count + 1> registers_{};
    std::bitset<letter_count> stored_;
};

} // namespace

std::unique_ptr<CoverageModel> make_coverage() {
    return std::make_unique<Coverage>();
}

} // namespace oddcore::letters
