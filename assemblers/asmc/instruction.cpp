#include "oddcore/assemblers/asmc/instruction.hpp"

#include <fmt/format.h>

#include <array>

namespace oddcore::asmc {
namespace {

/// The one B field, which every register in an instruction must share.
class RegisterField {
public:
    explicit RegisterField(Statement& statement) : statement_(statement) {}

    void claim(std::uint8_t number, Span span) {
        if (is_claimed_ && number_ != number) {
            statement_.complain(Byk::mixed_registers, span,
                                fmt::format("an instruction has room for one B register, and this "
                                            "one has both B{} and B{}",
                                            number_, number));
        }
        number_ = number;
        is_claimed_ = true;
    }

    std::uint8_t number() const { return number_; }

private:
    Statement& statement_;
    std::uint8_t number_ = 0;
    bool is_claimed_ = false;
};

void check_indexes(Statement& statement, const Argument& n, const Argument& k, bool is_swapped) {
    const std::string_view why = is_swapped ? "; this mnemonic swaps its two addresses" : "";
    if (n.value.index == 6) {
        statement.complain(Byk::wrong_index, n.span,
                           fmt::format("B6 cannot index the N field, as it modifies K{}", why));
    }
    if (const unsigned index = k.value.index.value_or(0); index >= 1 && index <= 5) {
        statement.complain(
            Byk::wrong_index, k.span,
            fmt::format("B{} cannot index the K field, which takes B0, B6 or B7{}", index, why));
    }
}

Instruction encode(Statement& statement, const Parts& parts) {
    Value following = statement.location.plus(1);
    following.index.reset();
    Argument n = parts.n.value_or(Argument{});
    Argument k = parts.next.value_or(Argument{following});
    const std::array as_written{n, k};
    if (parts.is_swapped) {
        std::swap(n, k);
    }
    check_indexes(statement, n, k, parts.is_swapped);
    RegisterField b(statement);
    for (const Token& named : parts.registers) {
        b.claim(named.register_number(), named.span);
    }
    for (const Argument& part : as_written) {
        if (const auto index = part.value.index) {
            b.claim(*index, part.span);
        }
    }
    const bool is_modified = parts.is_modified || n.value.index || k.value.index;
    return {parts.opcode,
            {parts.opcode->tpg, n.value.number, k.value.number, b.number(), is_modified},
            n.value,
            k.value,
            !parts.next};
}

} // namespace

Instruction read_instruction(Statement& statement) {
    Lexer& lexer = statement.lexer;
    const bool is_corrected = lexer.accept("!");
    Parts parts;
    if (lexer.peek().is(":")) {
        read_tpg(statement, parts);
    } else {
        if (lexer.peek().is("..")) {
            parts.opcode = odra::opcode_written("NIC n");
        } else if (!read_mnemonic(statement, parts)) {
            read_formula(statement, parts);
        }
        if (lexer.accept("..")) {
            parts.next = read_expression(statement, Needed::later);
        }
    }
    statement.expect_end();
    if (parts.opcode->operand == odra::Operand::count && parts.n && parts.n->value.is_address &&
        !parts.is_raw) {
        statement.complain(Byk::is_an_address, parts.n->span,
                           "a count of places must be a number, and this is an address; "
                           "subtract 0:0 to convert it");
    }
    Instruction instruction = encode(statement, parts);
    if (is_corrected) {
        instruction.fields.tpg =
            (instruction.fields.tpg + odra::opcode_count - 1) % odra::opcode_count;
    }
    return instruction;
}

} // namespace oddcore::asmc
