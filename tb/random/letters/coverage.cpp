#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/random/letters/randomizer.hpp"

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
    }

    void start(const Image& /*image*/, const Config& /*config*/) override {
        registers_ = {};
        stored_.reset();
    }

    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            instructions_.at(record.opcode).hit_at(case_of(record));
            cells_.hit(fetch, record.ip);
            rewritten_.hit_if(stored_[record.ip]);
            if (record.fault == FaultCode::none) {
                observe_operands(record);
            }
            registers_.at(record.rd) = record.rd_value;
        });
    }

private:
    static bool takes_register(Letter opcode, std::size_t index) {
        const Form* form = form_of(opcode);
        return form != nullptr && index < form->parameters.size() && form->takes_register(index);
    }

    /// A register parameter is one of four or a bad one. Any other parameter counts as one case.
    Axis choices(Letter opcode, std::size_t index) const {
        if (!takes_register(opcode, index)) {
            return {""};
        }
        Axis axis{" bad"};
        for (std::size_t name = 1; name <= register_count; ++name) {
            axis.push_back(" " + letters_.at(name));
        }
        return axis;
    }

    static BinCross::Point case_of(const Retire& record) {
        if (jumps_on_condition(record.opcode)) {
            return {static_cast<std::size_t>(record.comparison)};
        }
        const auto choice = [&](std::size_t index, Letter name) {
            return takes_register(record.opcode, index) && is_register(name) ? name : 0U;
        };
        return {choice(0, record.first), choice(1, record.second)};
    }

    void declare_instruction(Letter opcode) {
        const std::string name = fmt::format("instruction {}", name_of(opcode));
        instructions_.at(opcode) =
            jumps_on_condition(opcode)
                ? BinCross(bins, name + " on", {Axis(relation_signs.begin(), relation_signs.end())})
                : BinCross(bins, name + "{}{}", {choices(opcode, 0), choices(opcode, 1)});
    }

    void observe_operands(const Retire& record) {
        const auto held_in = [this](Letter name) { return registers_.at(name); };
        switch (name_of(record.opcode)) {
        case 'A': sums_.hit(held_in(record.first), held_in(record.second)); break;
        case 'S': comparisons_.hit(held_in(record.first), held_in(record.second)); break;
        case 'H': comparisons_.hit(held_in(record.first), record.second); break;
        case 'P': cells_.hit(load, record.second); break;
        case 'O': cells_.hit(load, held_in(record.second)); break;
        default: break;
        }
        if (record.write != 0) {
            cells_.hit(store, record.write_addr);
            stored_.set(record.write_addr);
        }
    }

    enum Use : std::size_t { fetch, load, store };

    Axis letters_{letter_names.begin(), letter_names.end()};
    std::array<BinCross, letter_count> instructions_;
    BinCross sums_{bins, "sum {} + {}", {letters_, letters_}};
    BinCross comparisons_{bins, "comparison {} with {}", {letters_, letters_}};
    BinCross cells_{bins, "cell", {{"fetch at", "load from", "store to"}, letters_}};
    BinCross rewritten_{bins, "cell fetch of one that was stored to"};

    std::array<Letter, register_count + 1> registers_{};
    std::bitset<letter_count> stored_;
};

} // namespace

std::unique_ptr<CoverageModel> make_coverage() {
    return std::make_unique<Coverage>();
}

} // namespace oddcore::letters
