#include "oddcore/random/km/bin_group.hpp"

#include <bit>

namespace oddcore::km {
namespace {

Axis value_classes() {
    return {"1", "-1", "least", "greatest", "positive", "negative", "0"};
}

std::size_t class_of(std::uint32_t value) {
    switch (value) {
    case 1: return 0;
    case UINT32_MAX: return 1;
    case 0x80000000: return 2;
    case INT32_MAX: return 3;
    case 0: return 6;
    default: return 4 + (value >> 31U);
    }
}

std::int64_t signed_value(std::uint32_t value) {
    return static_cast<std::int32_t>(value);
}

std::size_t overflow_of(std::int64_t exact) {
    return exact > INT32_MAX ? 1 : exact < INT32_MIN ? 2 : 0;
}

/// Every form with every register, the classes of its operands, and what came of them.
class OperandBins : public BinGroup {
public:
    explicit OperandBins(Bins& bins) {
        const Axis names(register_names.begin() + 1, register_names.end());
        for (const Form& form : forms()) {
            FormBins& own = forms_.at(form.opcode);
            const std::string name = name_of(form);
            own.registers = form.registers == 0 ? BinCross(bins, "form " + name)
                            : form.registers == 1
                                ? BinCross(bins, "form " + name + " with {}", {names})
                                : BinCross(bins, "form " + name + " with {}, {}", {names, names});
            own.operands = declare_operands(bins, form.operation, {"operands " + name});
            own.outcome = declare_outcome(bins, form.operation, {"outcome " + name});
        }
        bits_ = {bins, "register {} bit {} {}", {names, numbers_from(0, 31), {"falls", "rises"}}};
        lone_difference_ = {bins,
                            "outcome CMP of values that differ only in bit {}, {} in the first",
                            {numbers_from(0, 31), {"clear", "set"}}};
    }

    void observe(const Step& step, const SegmentSizes& /*sizes*/) override {
        const FormBins& own = forms_.at(step.form().opcode);
        const auto position = [&](std::size_t i) {
            return i < step.form().registers ? step.instruction.registers.at(i) - 1 : 0;
        };
        own.registers.hit(position(0), position(1));
        const std::uint32_t left = step.first_operand();
        const std::uint32_t right = step.last_operand();
        switch (operands_that_count(step.operation())) {
        case Counted::both: own.operands.hit(class_of(left), class_of(right)); break;
        case Counted::first: own.operands.hit(class_of(left)); break;
        case Counted::result: own.operands.hit(class_of(step.record.rd_value)); break;
        case Counted::none: break;
        }
        observe_outcome(step.operation(), own.outcome, left, right);
        if (const Register rd = step.record.rd; rd != 0) {
            const std::uint32_t value = step.record.rd_value;
            for (std::uint32_t changed = value ^ left; changed != 0; changed &= changed - 1) {
                const int bit = std::countr_zero(changed);
                bits_.hit(rd - 1, bit, (value >> bit) & 1U);
            }
        }
    }

private:
    struct FormBins {
        BinCross registers;
        BinCross operands;
        BinCross outcome;
    };
    enum class Counted { none, first, both, result };

    static Counted operands_that_count(Op operation) {
        using enum Operation;
        // clang-format off
        switch (operation) {
        case add: case sub: case mul: case div: case bit_and: case bit_or: case bit_xor:
        case shl: case shr: case cmp:
            return Counted::both;
        case inc: case dec: case bit_not: case stor: case push: case outd:
            return Counted::first;
        case mov: case load: case pop: case inpd:
            return Counted::result;
        default:
            return Counted::none;
        }
        // clang-format on
    }

    static BinCross declare_operands(Bins& bins, Op operation, const std::string& name) {
        Axis second = value_classes();
        if (operation == Op::div) {
            second.pop_back(); // 0 is a fault
        }
        switch (operands_that_count(operation)) {
        case Counted::both: return {bins, name + " of {} and {}", {value_classes(), second}};
        case Counted::first: return {bins, name + " of {}", {value_classes()}};
        case Counted::result: return {bins, name + " giving {}", {value_classes()}};
        default: return {};
        }
    }

    static BinCross declare_outcome(Bins& bins, Op operation, const std::string& name) {
        const Axis ranges{"in range", "too great", "too small"};
        const Axis signs{"+", "-"};
        switch (operation) {
        case Op::add:
        case Op::sub:
        case Op::mul: return {bins, name + " {}", {ranges}};
        case Op::cmp: return {bins, name + " with a difference {}", {ranges}};
        case Op::div:
            return {bins,
                    name + " of {} by {} {}",
                    {signs, signs, Axis{"gives 0", "is exact", "leaves a remainder"}}};
        case Op::inc:
        case Op::dec: return {bins, name + " carries through {} bits", {numbers_from(0, 32)}};
        case Op::shl:
        case Op::shr:
            return {bins, name + " by {}{}", {numbers_from(0, 31), Axis{"", " and higher bits"}}};
        default: return {};
        }
    }

    void observe_outcome(Op operation, const BinCross& outcome, std::uint32_t left,
                         std::uint32_t right) const {
        const std::int64_t a = signed_value(left);
        const std::int64_t b = signed_value(right);
        switch (operation) {
        case Op::add: outcome.hit(overflow_of(a + b)); break;
        case Op::sub: outcome.hit(overflow_of(a - b)); break;
        case Op::mul: outcome.hit(overflow_of(a * b)); break;
        case Op::cmp:
            outcome.hit(overflow_of(a - b));
            lone_difference_.hit_if(std::has_single_bit(left ^ right),
                                    std::countr_zero(left ^ right), left > right ? 1 : 0);
            break;
        case Op::div:
            outcome.hit(left >> 31U, right >> 31U, a / b == 0 ? 0 : a % b == 0 ? 1 : 2);
            break;
        case Op::inc: outcome.hit(std::countr_one(left)); break;
        case Op::dec: outcome.hit(std::countr_zero(left)); break;
        case Op::shl:
        case Op::shr: outcome.hit(right % 32, right < 32 ? 0 : 1); break;
        default: break;
        }
    }

    std::array<FormBins, 256> forms_;
    BinCross bits_;
    BinCross lone_difference_;
};

} // namespace

std::unique_ptr<BinGroup> make_operand_bins(Bins& bins) {
    return std::make_unique<OperandBins>(bins);
}

} // namespace oddcore::km
