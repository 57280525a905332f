#include "oddcore/random/km/draft.hpp"
#include "oddcore/random/km/randomizer.hpp"

#include <fmt/format.h>

namespace oddcore::km {
namespace {

struct Corner {
    std::uint32_t left = 0;
    std::uint32_t right = 0;
};

constexpr std::uint32_t directed_segment_bytes = 512;
constexpr std::uint32_t least_int = 0x80000000;
constexpr std::uint32_t minus_one = UINT32_MAX;
constexpr std::uint32_t mixed_bits = 0x8765A5C3; ///< No shift or rotation leaves it the same.

std::vector<Corner> crossed(std::initializer_list<std::uint32_t> lefts,
                            std::initializer_list<std::uint32_t> rights = {0}) {
    std::vector<Corner> all;
    for (const std::uint32_t left : lefts) {
        for (const std::uint32_t right : rights) {
            all.push_back({left, right});
        }
    }
    return all;
}

/// For an instruction that reaches memory, `right` is the address.
std::vector<Corner> corners_of(Op operation, std::uint32_t last_data, std::uint32_t last_stack) {
    using enum Operation;
    const auto places = [](std::uint32_t last) {
        return crossed({mixed_bits},
                       {0, std::min(1U, last), std::min(2U, last), std::min(3U, last), last});
    };
    // clang-format off
    switch (operation) {
    case add: case sub: case mul: case cmp:
        return crossed({0, 1, minus_one, least_int, INT32_MAX, 0xFFFF},
                       {0, 1, minus_one, least_int, INT32_MAX, 0x10001});
    case div:
        return crossed({0, 7, 0U - 7, least_int, INT32_MAX},
                       {1, minus_one, 2, 0U - 2, 7, least_int, INT32_MAX});
    case bit_and: case bit_or: case bit_xor:
        return crossed({0, minus_one, mixed_bits}, {0, minus_one, 0x0FF0F00F});
    case shl: case shr:
        return crossed({mixed_bits, INT32_MAX},
                       {0, 1, 16, 31, 32, 33, 63, 64, 255, 256, minus_one, 0U - 32, least_int});
    case mov:
        return crossed({0x1234}, {0, 1, minus_one, least_int, INT32_MAX, mixed_bits});
    case inc: case dec: case bit_not:
        return crossed({0, 1, minus_one, least_int, INT32_MAX, 0xFF, 0x100, 0xFFFF, 0x10000});
    case outd:
        return crossed({0, 9, 10, minus_one, 0U - 10, 999'999'999, 1'000'000'000, least_int, INT32_MAX});
    case outc:
        return crossed({0, '\n', 0x7F, 0x80, 0xFF, 0x141, minus_one});
    case load: case stor: case movsd: case outs:
        return places(last_data);
    case push: case pop: case call: case ret:
        return places(last_stack);
    case inpd: case inpc: case inps:
        return crossed({0}, {0, 0, 0, 0, 0, 0});
    default:
        return is_conditional_jump(operation)
                   ? crossed({0, 1, minus_one, least_int}, {0, 1, INT32_MAX}) : crossed({0});
    }
    // clang-format on
}

/// Enough for each of its corners. INPC and INPS also meet the end.
std::string input_for(Op operation) {
    switch (operation) {
    case Op::inpd: return "0 -1\n+7\t2147483647 -2147483648 4294967297";
    case Op::inpc: return {"\0\n\x7F\x80\xFF", 5};
    case Op::inps: return "\nab\nc\r\nd\re";
    default: return "";
    }
}

/// Writes one corner of a form. A gets the left operand and B the right.
class CornerWriter {
public:
    explicit CornerWriter(Draft& draft) : draft_(draft) {}

    void write(const Form& form, const Corner& corner) {
        const Op operation = form.operation;
        if (operation == Op::cmp || is_conditional_jump(operation)) {
            write_decision(form, corner);
        } else if (operation == Op::jmp || operation == Op::call || operation == Op::ret) {
            write_leap(form, corner.right);
        } else if (operation == Op::push || operation == Op::pop) {
            write_stack_access(operation, corner);
        } else if (operation == Op::movsd) {
            draft_.set(source_index, corner.right);
            draft_.set(destination_index, std::min(1U, draft_.data_size - 4));
            draft_.put(operation);
        } else if (operation == Op::outs) {
            write_string(corner.right);
        } else {
            draft_.set(a, corner.left);
            put(form, corner.right);
            if (form.registers > 0 && operation != Op::stor && operation != Op::outd &&
                operation != Op::outc && operation != Op::inps) {
                show(a);
            }
        }
    }

private:
    static constexpr Register a = 1;
    static constexpr Register b = 2;

    void put(const Form& form, std::uint32_t right) {
        if (form.registers == 2) {
            draft_.set(b, right);
        }
        draft_.put({&form, {a, b}, right});
    }

    /// At an address of its own while they last, so that the final memory has it too.
    void show(Register source) { draft_.show(source, 4 * (shown_++ % (draft_.data_size / 4))); }

    /// A jump passes over something that shows, or else over anything.
    void write_passed_over(const std::string& after) {
        const std::uint32_t before = draft_.address();
        show(a);
        if (draft_.address() == before) {
            draft_.set(b, before);
        }
        draft_.place(after);
    }

    void write_decision(const Form& form, const Corner& corner) {
        const bool is_jump = form.operation != Op::cmp;
        draft_.set(a, corner.left);
        if (draft_.allows(Op::cmp)) {
            put(is_jump ? form_for(Op::cmp, true) : form, corner.right);
        }
        const std::optional<Op> on_equal =
            draft_.first_allowed({Op::je, Op::jne, Op::jg, Op::jng, Op::jle});
        const std::optional<Op> on_less =
            draft_.first_allowed({Op::jl, Op::jge, Op::jnl, Op::jg, Op::jng, Op::jle});
        for (const std::optional<Op>& jump :
             {is_jump ? form.operation : on_equal, is_jump ? std::nullopt : on_less}) {
            if (jump) {
                const std::string after = draft_.new_label();
                draft_.jump(*jump, after);
                write_passed_over(after);
            }
        }
    }

    void write_leap(const Form& form, std::uint32_t stack_address) {
        const std::string after = draft_.new_label();
        if (form.operation != Op::jmp) {
            draft_.set(stack_pointer, stack_address - 4);
        }
        if (form.has_immediate()) {
            draft_.jump(form.operation, after);
        } else {
            draft_.set(a, after);
            if (form.operation == Op::ret) {
                draft_.put(Op::push, a);
            }
            draft_.put(form.operation, a);
        }
        write_passed_over(after);
        show(stack_pointer);
    }

    void write_stack_access(Op operation, const Corner& corner) {
        draft_.set(a, corner.left);
        draft_.set(stack_pointer, corner.right - (draft_.allows(Op::push) ? 4 : 0));
        if (draft_.allows(Op::push)) {
            draft_.put(Op::push, a);
        }
        if (operation == Op::pop) {
            draft_.put(Op::pop, b);
            show(b);
        }
        show(stack_pointer);
    }

    void write_string(std::uint32_t address) {
        draft_.set(a, address);
        draft_.put(Op::outs, a);
    }

    Draft& draft_;
    std::uint32_t shown_ = 0;
};

/// One program, of as many corners as fit. It takes them from the front of the list.
std::optional<Trial> pack_corners(const Limits& limits, const Form& form,
                                  std::span<const Corner>& corners) {
    Random unused(0, 0);
    Draft draft(unused, limits);
    draft.data_size = limits.size_or("memory.data", directed_segment_bytes);
    CornerWriter writer(draft);
    const std::uint32_t ending_bytes = draft.allows(Op::halt) ? 1 : 10;
    while (!corners.empty() &&
           draft.attempt(ending_bytes, [&] { writer.write(form, corners.front()); })) {
        corners = corners.subspan(1);
    }
    if (draft.lines.empty()) {
        return std::nullopt;
    }
    write_plain_ending(draft);
    const std::uint64_t max_steps = draft.lines.size() + steps_ahead;
    draft.lines.emplace_back(".DATA");
    draft.lines.emplace_back(draft.data_size < 8 ? "DW 0xFF8041" : "DW 0x7FFF8041, 0x0A4342");
    return Trial{.preamble = ".CODE\n",
                 .lines = std::move(draft.lines),
                 .settings = {fmt::format("memory.code={}", draft.address() + 4),
                              fmt::format("memory.data={}", draft.data_size),
                              fmt::format("memory.stack={}", directed_segment_bytes)},
                 .input = input_for(form.operation),
                 .max_steps = max_steps};
}

/// The codes 0 and 7 lie on either side of the registers.
void add_bad_registers(const Form& form, const std::string& name, std::vector<DirectedTrial>& all) {
    for (std::size_t position = 0; position < form.registers; ++position) {
        for (const Register code : std::array<Register, 2>{0, 7}) {
            Instruction instruction{&form, {1, 2}, 4};
            instruction.registers.at(position) = code;
            SourceWriter writer;
            writer.raw(bytes_of(instruction));
            all.push_back({fmt::format("{}-operand{}-code{}", name, position + 1, code),
                           {.preamble = ".CODE\n", .lines = writer.lines, .max_steps = 1}});
        }
    }
}

} // namespace

std::vector<DirectedTrial> make_directed_trials(const Limits& limits) {
    const auto last_word = [&](std::string_view key) {
        return limits.size_or(key, directed_segment_bytes) - 4;
    };
    std::vector<DirectedTrial> all;
    for (const Form& form : forms()) {
        if (!limits.allows(static_cast<std::size_t>(form.operation))) {
            continue;
        }
        const std::vector<Corner> corners =
            corners_of(form.operation, last_word("memory.data"), last_word("memory.stack"));
        const std::string operands =
            std::string(form.registers, 'r') + (form.has_immediate() ? "n" : "");
        const std::string name =
            std::string(form.mnemonic) + (operands.empty() ? "" : "-") + operands;
        std::span<const Corner> left = corners;
        for (unsigned part = 1; std::optional<Trial> trial = pack_corners(limits, form, left);
             ++part) {
            all.push_back({part == 1 ? name : fmt::format("{}-{}", name, part), std::move(*trial)});
        }
        if (limits.faults) {
            add_bad_registers(form, name, all);
        }
    }
    return all;
}

} // namespace oddcore::km
