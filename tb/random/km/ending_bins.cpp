#include "oddcore/random/km/bin_group.hpp"

#include <bit>

namespace oddcore::km {
namespace {

/// HALT and the faults. An image ends in a zero byte, so no other opcode can be the last byte of
/// the code segment, and an instruction that the segment cuts has at least two bytes inside it.
class EndingBins : public BinGroup {
public:
    explicit EndingBins(Bins& bins) : bins_(bins) {
        const Axis places{"one byte over the end", "2 to 4 bytes over the end", "far outside",
                          "round the top of the addresses"};
        const Axis targets{"to the segment's end", "beyond it"};
        const BinCross on_condition(bins, "fault after a conditional jump {}", {targets});
        for (const Form& form : forms()) {
            const Step sample{.instruction = {&form}};
            FormBins& own = forms_.at(form.opcode);
            if (sample.read_address()) {
                own.read = {bins, "fault " + name_of(form) + " reads {}", {places}};
            }
            if (sample.write_address()) {
                own.write = {bins, "fault " + name_of(form) + " writes {}", {places}};
            }
            if (is_conditional_jump(form.operation)) {
                own.jump = on_condition;
            } else if (form.operation >= Op::jmp && form.operation <= Op::ret) {
                own.jump = {bins, "fault after " + name_of(form) + " {}", {targets}};
            }
        }
        for (const unsigned size : {3U, 5U, 6U}) {
            cut_.at(size) = {bins,
                             "fault instruction of " + std::to_string(size) + " bytes cut after {}",
                             {numbers_from(2, size - 1)}};
        }
    }

    void observe(const Step& step, const SegmentSizes& sizes) override {
        const Retire& record = step.record;
        const std::uint32_t code_size = sizes[index_of(Space::code)];
        switch (record.fault) {
        case FaultCode::none:
            halt_.hit_if(record.halt != 0, record.ip + 1 == code_size ? 1 : 0);
            previous_ = step.instruction.form;
            following_ = record.ip + step.form().size();
            break;
        case FaultCode::unknown_opcode:
            unknown_.hit(0, record.insn >> 4U);
            unknown_.hit(1, record.insn & 15U);
            break;
        case FaultCode::bad_register: observe_bad_register(step); break;
        case FaultCode::division_by_zero:
            division_.hit(step.form().registers - 1, step.first_operand() == 0 ? 0 : 1);
            break;
        case FaultCode::outside_code: observe_outside_code(step, code_size); break;
        case FaultCode::outside_data:
        case FaultCode::outside_stack:
            observe_refusal(step, sizes.at(index_of(step.space())));
            break;
        case FaultCode::no_number: observe_no_number(step.console); break;
        }
    }

private:
    struct FormBins {
        BinCross read;
        BinCross write;
        BinCross jump;
    };
    static constexpr unsigned address_bits = std::countr_zero(max_segment_bytes);

    /// Whether one high bit alone puts the address outside.
    void observe_alias(std::size_t use, std::uint32_t address, std::uint32_t size) const {
        const std::uint32_t high = address >> address_bits;
        alias_.hit_if(std::has_single_bit(high) && address % max_segment_bytes < size, use,
                      std::countr_zero(high));
    }

    void observe_bad_register(const Step& step) const {
        const Instruction& instruction = step.instruction;
        const std::size_t position = is_register(instruction.registers[0]) ? 1 : 0;
        const Register code = instruction.registers.at(position);
        bad_code_.hit(position, code == 0 ? 0 : std::bit_width(code) - 2);
        const Step sample{.instruction = {instruction.form}};
        bad_use_.hit(step.operation() >= Op::outd                      ? 0
                     : sample.read_address() || sample.write_address() ? 1
                                                                       : 2);
        bad_division_.hit_if(step.operation() == Op::div && step.form().has_immediate() &&
                             instruction.immediate == 0);
    }

    void observe_outside_code(const Step& step, std::uint32_t size) const {
        const std::uint32_t ip = step.record.ip;
        const std::size_t full = size == max_segment_bytes ? 1 : 0;
        if (ip < size) {
            cut_.at(step.form().size()).hit(size - ip - 2);
            code_end_.hit(0, full);
        } else if (ip == following_) {
            code_end_.hit(1, full);
        } else {
            forms_.at(previous_->opcode).jump.hit(ip == size ? 0 : 1);
            observe_alias(0, ip, size);
        }
    }

    void observe_refusal(const Step& step, std::uint32_t size) const {
        const std::uint32_t address = step.record.fault_addr;
        observe_alias(1, address, size);
        if (step.operation() == Op::outs || step.operation() == Op::inps) {
            const std::size_t place = address != step.first_operand() ? 0 : address == size ? 1 : 2;
            string_.hit(step.operation() == Op::outs ? 0 : 1, place);
            terminator_.hit_if(step.operation() == Op::inps && step.console.size() > step.stored);
            return;
        }
        const FormBins& own = forms_.at(step.form().opcode);
        (step.read_address() == address ? own.read : own.write)
            .hit(address == size - 3         ? 0
                 : address <= size           ? 1
                 : address <= UINT32_MAX - 3 ? 2
                                             : 3);
    }

    void observe_no_number(std::string_view consumed) const {
        no_number_.hit(consumed.empty()          ? 0
                       : consumed.ends_with('+') ? 1
                       : consumed.ends_with('-') ? 2
                                                 : 3);
    }

    Bins& bins_;
    const Form* previous_ = nullptr;
    std::uint32_t following_ = 0; ///< The address after the step before.

    std::array<FormBins, 256> forms_;
    std::array<BinCross, longest_instruction + 1> cut_;
    BinCross halt_{bins_, "halt {} the code segment's last byte", {Axis{"before", "in"}}};
    BinCross unknown_{bins_,
                      "fault unknown opcode with the {} digit {}",
                      {Axis{"high", "low"}, numbers_from(0, 15)}};
    BinCross bad_code_{bins_,
                       "fault {} register code {}",
                       {Axis{"first", "second"},
                        Axis{"0", "7", "from 8", "from 16", "from 32", "from 64", "from 128"}}};
    BinCross bad_use_{bins_,
                      "fault bad register in an instruction for {}",
                      {Axis{"the console", "memory", "neither console nor memory"}}};
    BinCross bad_division_{bins_, "fault bad register in a division by zero"};
    BinCross division_{
        bins_, "fault DIV r,{} of {} by zero", {Axis{"n", "r"}, Axis{"0", "a number"}}};
    BinCross code_end_{
        bins_,
        "fault {} the end of {} code segment",
        {Axis{"instruction across", "running off"}, Axis{"a smaller", "the greatest"}}};
    BinCross alias_{bins_,
                    "fault {} outside by bit {} alone",
                    {Axis{"fetch", "access"}, numbers_from(address_bits, 31)}};
    BinCross string_{
        bins_,
        "fault {} {}",
        {Axis{"OUTS", "INPS"},
         Axis{"runs off the segment", "starts at the segment's end", "starts beyond it"}}};
    BinCross terminator_{bins_, "fault INPS has room for all but its zero"};
    BinCross no_number_{
        bins_, "fault INPD finds no number after {}", {Axis{"nothing", "+", "-", "blanks"}}};
};

} // namespace

std::unique_ptr<BinGroup> make_ending_bins(Bins& bins) {
    return std::make_unique<EndingBins>(bins);
}

} // namespace oddcore::km
