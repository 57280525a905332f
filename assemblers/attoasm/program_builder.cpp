#include "oddcore/assemblers/attoasm/program_builder.hpp"

#include "oddcore/assemblers/attoasm/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::attoasm {
namespace {

using attowpu::Action;

constexpr std::uint8_t set_bit = static_cast<std::uint8_t>(Action::set) << 6U;

/// What turns the instruction for the field's wire `index` from a clear into the right one.
std::uint8_t field_action(std::uint32_t value, std::uint32_t bits, std::uint32_t shift,
                          std::uint32_t index) {
    return static_cast<std::uint8_t>((value >> (shift + bits - 1 - index) & 1U) * set_bit);
}

std::uint8_t word_byte(std::uint32_t value, std::uint32_t index) {
    return static_cast<std::uint8_t>(value >> (24 - 8 * index));
}

} // namespace

ProgramBuilder::ProgramBuilder(Assembly& assembly, const Labels& labels, Reporter& reporter)
    : assembly_(assembly), labels_(labels), reporter_(reporter),
      bytes_(assembly.image.segments.emplace_back(Segment{"attocode", 0, {}}).bytes) {}

void ProgramBuilder::move_to(std::uint32_t address) {
    address_ = address;
    bytes_.resize(std::max<std::size_t>(bytes_.size(), address));
}

std::uint8_t* ProgramBuilder::reserve(std::size_t size, Span span) {
    const std::size_t start = address_;
    const std::size_t end = start + size;
    written_ += size;
    if (end > limits::image_bytes) {
        throw LimitExceeded(fmt::format("the program does not fit in the {} MB of attocode memory",
                                        limits::image_bytes >> 20U));
    }
    if (written_ > limits::written_bytes) {
        throw LimitExceeded(fmt::format("the source writes more than {} MB, counting the bytes "
                                        "that it overwrites",
                                        limits::written_bytes >> 20U));
    }
    if (start < bytes_.size() && label_uses_.size() > 0) {
        outdated_uses_.resize(std::max(outdated_uses_.size(), end));
        std::fill_n(outdated_uses_.data() + start, size, label_uses_.size());
    }
    if (end > bytes_.size()) {
        bytes_.resize(end);
    }
    if (size > 0) {
        assembly_.map.add(0, start, size, span);
    }
    address_ = static_cast<std::uint32_t>(end);
    return bytes_.data() + start;
}

void ProgramBuilder::add_bytes(ByteSpan bytes, Span span) {
    std::ranges::copy(bytes, reserve(bytes.size(), span));
}

void ProgramBuilder::add_word(const Value& value, Span span) {
    std::uint8_t* const word = reserve(4, span);
    for (std::uint32_t i = 0; i < 4; ++i) {
        word[i] =
            value.terms.empty() ? word_byte(static_cast<std::uint32_t>(value.constant), i) : 0;
    }
    defer(value, {address_ - 4, 0, 0, 1, 0});
}

void ProgramBuilder::add_group(Group& group, const Value& field, Span span) {
    if (group.size == 0) {
        return;
    }
    const std::uint32_t field_start = group.size - group.field_bits;
    const Target target{address_ + field_start, group.field_bits, group.field_shift, group.copies,
                        group.size};
    if (field.terms.empty()) {
        for (std::uint32_t i = 0; i < target.bits; ++i) {
            group.instructions[field_start + i] |= field_action(
                static_cast<std::uint32_t>(field.constant), target.bits, target.shift, i);
        }
    }
    std::uint8_t* out = reserve(std::size_t{group.size} * group.copies, span);
    for (std::uint32_t copy = 0; copy < group.copies; ++copy) {
        out = std::copy_n(group.instructions.begin(), group.size, out);
    }
    if (group.field_bits > 0) {
        defer(field, target);
    }
    follow_jump(group, field, span);
}

void ProgramBuilder::defer(const Value& value, const Target& target) {
    for (const Value::Term& term : value.terms) {
        const bool is_last = &term == &value.terms.back();
        label_uses_.push_back({term.label, term.negative ? 1U : 0U, is_last ? 1U : 0U,
                               static_cast<std::uint32_t>(value.constant), target.address,
                               target.bits, target.shift, target.copies, target.stride});
    }
}

void ProgramBuilder::fill(const Target& target, std::uint32_t value, std::size_t use) {
    const std::uint32_t size = target.bits == 0 ? 4 : target.bits;
    for (std::uint32_t copy = 0; copy < target.copies; ++copy) {
        for (std::uint32_t i = 0; i < size; ++i) {
            const std::size_t address = target.address + copy * target.stride + i;
            if (address >= outdated_uses_.size() || outdated_uses_[address] <= use) {
                bytes_[address] |= target.bits == 0
                                       ? word_byte(value, i)
                                       : field_action(value, target.bits, target.shift, i);
            }
        }
    }
}

/// A quick jump stays in the block of the instruction that raises the jump bit, which may come
/// long after its label was put on the wires.
void ProgramBuilder::follow_jump(const Group& group, const Value& field, Span span) {
    const std::uint8_t last = group.instructions[group.size - 1];
    const unsigned end_wire = attowpu::wire_of(last);
    if (end_wire < attowpu::jump_wires.first) {
        return;
    }
    if (group.size > 1 || end_wire != attowpu::jump_bit.first) {
        close_jump();
        if (group.field_bits > 0 && field.terms.size() == 1 && !field.terms[0].negative) {
            open_jump_ = {field.terms[0].label, address_ - 1, span};
        }
    }
    if (open_jump_ && end_wire == attowpu::jump_bit.first &&
        attowpu::action_of(last) != Action::clear) {
        open_jump_->from = address_ - 1 - (group.copies - 1) * group.size;
        close_jump();
    }
}

void ProgramBuilder::close_jump() {
    if (const std::optional<Jump> jump = std::exchange(open_jump_, std::nullopt)) {
        jumps_.push_back(
            {jump->label, jump->from, jump->span.offset, jump->span.length, jump->span.origin});
    }
}

void ProgramBuilder::check_jumps() {
    close_jump();
    constexpr unsigned block_bits = attowpu::jump_wires.count;
    for (std::size_t i = 0; i < jumps_.size(); ++i) {
        const auto [number, from, offset, length, origin] = jumps_[i];
        const Label& label = labels_[number];
        if (label.state == Label::State::placed &&
            label.value >> block_bits != from >> block_bits && reporter_.wants_warning_at(offset)) {
            reporter_.warn({offset, length, origin},
                           fmt::format("{} is at 0x{:06X}, in another 32 KB block, so a quick jump "
                                       "from 0x{:06X} cannot reach it",
                                       in_quotes(assembly_.sources.text(label.span)), label.value,
                                       from));
        }
    }
}

void ProgramBuilder::finish() {
    std::uint32_t sum = 0;
    for (std::size_t use = 0; use < label_uses_.size(); ++use) {
        const auto [label, negative, is_last, constant, address, bits, shift, copies, stride] =
            label_uses_[use];
        sum += negative != 0 ? 0 - labels_[label].value : labels_[label].value;
        if (is_last != 0) {
            fill({address, bits, shift, copies, stride}, std::exchange(sum, 0) + constant, use);
        }
    }
    check_jumps();
}

} // namespace oddcore::attoasm
