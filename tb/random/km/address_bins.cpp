#include "oddcore/random/km/bin_group.hpp"

#include <bit>

namespace oddcore::km {
namespace {

/// For one use of one segment: each address bit, and a carry into it within an access.
class AddressBits {
public:
    AddressBits(Bins& bins, const std::string& use, std::uint32_t segment_bytes)
        : most_(std::countr_zero(segment_bytes) - 1),
          top_(bins, "address of " + use + " with {} as its top bit", {numbers_from(0, most_)}),
          carry_(bins, "address of " + use + " carries into bit {}", {numbers_from(2, most_)}) {}

    void observe(std::uint32_t first, std::uint32_t last) const {
        top_.hit_if(first != 0, std::bit_width(first) - 1);
        carry_.hit_if((first ^ last) >= 4, std::bit_width(first ^ last) - 3);
    }

private:
    unsigned most_;
    BinCross top_;
    BinCross carry_;
};

/// Where words are moved and instructions fetched, and where jumps lead.
class AddressBins : public BinGroup {
public:
    explicit AddressBins(Bins& bins)
        : fetches_(bins, "a fetch", max_segment_bytes),
          reads_{
              {{bins, "a data read", max_segment_bytes}, {bins, "a stack read", max_stack_bytes}}},
          writes_{{{bins, "a data write", max_segment_bytes},
                   {bins, "a stack write", max_stack_bytes}}},
          overlap_(bins, "jump into what was an operand"),
          copy_(bins, "access MOVSD with D - S = {}", {Axis{"-3", "-2", "-1", "0", "1", "2", "3"}}),
          distance_(bins, "jump on a condition by a distance of {} bits", {numbers_from(3, 18)}) {
        const Axis places{"at a multiple of 4",      "at a multiple of 4, + 1",
                          "at a multiple of 4, + 2", "at a multiple of 4, + 3",
                          "the first word",          "the last word"};
        const Axis directions{"forward", "back"};
        for (const Form& form : forms()) {
            const Step sample{.instruction = {&form}};
            FormBins& own = forms_.at(form.opcode);
            if (sample.read_address()) {
                own.read = {bins, "access " + name_of(form) + " reads {}", {places}};
            }
            if (sample.write_address()) {
                own.write = {bins, "access " + name_of(form) + " writes {}", {places}};
            }
            if (is_conditional_jump(form.operation)) {
                own.jump = {bins,
                            "jump " + name_of(form) + " {} on {}",
                            {directions, Axis{"no flag", "equal", "less", "greater"}}};
            } else if (form.operation >= Op::jmp && form.operation <= Op::ret) {
                own.jump = {bins, "jump " + name_of(form) + " {}", {directions}};
            }
        }
    }

    void start(const Config& config) override {
        was_operand_.assign(memories(config)[index_of(Space::code)].words, false);
    }

    void observe(const Step& step, const SegmentSizes& sizes) override {
        const FormBins& own = forms_.at(step.form().opcode);
        const std::uint32_t ip = step.record.ip;
        const std::uint32_t following = ip + step.form().size();
        fetches_.observe(ip, following - 1);
        overlap_.hit_if(was_operand_[ip]);
        for (std::uint32_t address = ip + 1; address < following; ++address) {
            was_operand_[address] = true;
        }
        observe_jump(step, own.jump, following);

        const std::size_t space = index_of(step.space());
        const std::optional<std::uint32_t> from = step.read_address();
        const std::optional<std::uint32_t> to = step.write_address();
        if (from) {
            observe_word(own.read, reads_.at(space - 1), *from, sizes.at(space));
        }
        if (to) {
            observe_word(own.write, writes_.at(space - 1), *to, sizes.at(space));
        }
        if (from && to) {
            const std::uint32_t shift = *to - *from + 3;
            copy_.hit_if(shift < 7, shift);
        }
    }

private:
    struct FormBins {
        BinCross read;
        BinCross write;
        BinCross jump;
    };

    static void observe_word(const BinCross& places, const AddressBits& bits, std::uint32_t address,
                             std::uint32_t size) {
        places.hit(address % 4);
        places.hit_if(address == 0, 4);
        places.hit_if(address == size - 4, 5);
        bits.observe(address, address + 3);
    }

    void observe_jump(const Step& step, const BinCross& jump, std::uint32_t following) const {
        if (is_conditional_jump(step.operation())) {
            jump.hit(step.instruction.immediate >> 31U, std::bit_width(step.before.flags));
            const std::uint32_t next = step.record.next_ip;
            const std::uint32_t distance = std::max(next, following) - std::min(next, following);
            distance_.hit_if(distance >= 4 && distance < max_segment_bytes,
                             std::bit_width(distance) - 3);
        } else if (step.operation() >= Op::jmp && step.operation() <= Op::ret) {
            jump.hit(step.record.next_ip < following ? 1 : 0);
        }
    }

    AddressBits fetches_;
    std::array<AddressBits, 2> reads_; ///< Data, then stack.
    std::array<AddressBits, 2> writes_;
    BinCross overlap_;
    BinCross copy_;
    BinCross distance_;
    std::array<FormBins, 256> forms_;
    std::vector<bool> was_operand_;
};

} // namespace

std::unique_ptr<BinGroup> make_address_bins(Bins& bins) {
    return std::make_unique<AddressBins>(bins);
}

} // namespace oddcore::km
