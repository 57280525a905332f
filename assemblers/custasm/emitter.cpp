#include "oddcore/assemblers/custasm/emitter.hpp"

#include "oddcore/assemblers/custasm/bits.hpp"
#include "oddcore/isa/attowpu/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::custasm {
namespace {

class Emitter {
public:
    Emitter(Context& context, Program& program)
        : context_(context), program_(program), addresses_hold_(!context.reporter.has_errors()) {}

    Bytes emit_all(SourceMap& map) {
        for (std::size_t index = 0; index < program_.statements.size() && !context_.reporter.full();
             ++index) {
            const Statement& statement = program_.statements[index];
            context_.at = statement.span;
            place_ = program_.place_of(index);
            format_ = statement.format;
            const std::int64_t start = writer_.position();
            const std::int64_t end = start + program_.bits_of(statement);
            require_room_for(end);
            emit_statement(statement);
            writer_.write(0, static_cast<std::uint32_t>(end - writer_.position()));
            map.add(attowpu::a_memory, start / 8, (end + 7) / 8 - start / 8, statement.span);
        }
        return writer_.finish();
    }

private:
    void emit_statement(const Statement& statement) {
        if (statement.kind == Statement::Kind::instruction) {
            emit_instruction(statement);
        } else if (statement.kind == Statement::Kind::chunk) {
            const Expression& chunk = program_.values[statement.operand];
            const std::uint32_t width = chunk.width(format_.bit_addresses);
            write(whole(chunk, width, chunk.span), 0, width);
        } else {
            for (const std::uint8_t byte : program_.binaries[statement.operand]) {
                writer_.write(byte, 8);
            }
        }
    }

    void emit_instruction(const Statement& statement) {
        const Definition& definition = program_.definition_of(statement);
        arguments_.clear();
        for (const Parameter& parameter : definition.parameters) {
            const Expression& argument = program_.values[statement.operand + arguments_.size()];
            Value value = checked(argument, argument.span);
            if (parameter.override_value) {
                value = checked(*parameter.override_value, argument.span, value);
            }
            warn_of_loss(value, parameter, argument.span);
            context_.budget.spend(parameter.width / 64, "filling wide arguments");
            arguments_.emplace_back(value, parameter.width);
        }
        for (const Field& field : definition.layout) {
            const std::uint32_t width = field.width(format_.bit_addresses);
            context_.budget.spend(1, "filling layouts");
            if (field.argument) {
                write(arguments_[*field.argument], field.low_bit, width);
            } else if (!field.is_range) {
                write(whole(field.value, width, statement.span), 0, width);
            } else {
                const Value value = checked(field.value, statement.span);
                context_.budget.spend(field.low_bit / 64, "filling layouts");
                write({value, std::max(value.string_bits, field.low_bit + width)}, field.low_bit,
                      width);
            }
        }
    }

    /// `use` is the text of the statement, whereas the expression may lie in a definition.
    Value checked(const Expression& expression, Span use, const Value& val = {}) {
        if (val.is_fault() || (!addresses_hold_ && expression.has_address())) {
            return {Value::Kind::unknown};
        }
        program_.evaluator.take_rounded();
        Value value = program_.evaluator.evaluate(expression, place_, val);
        if (program_.evaluator.take_rounded() && context_.reporter.wants_warning_at(use.offset)) {
            context_.reporter.warn(use, "an address here lies inside a byte, and is rounded down; "
                                        "'__set BITADDRESS 1' makes it exact");
        }
        if (value.is_fault() && value.kind != Value::Kind::unknown) {
            Diagnostic error{Severity::error, use, explanation_of(value.kind)};
            if (expression.span.offset != use.offset) {
                error.notes.push_back({expression.span, "in this part of the definition"});
            }
            context_.report(std::move(error));
        }
        return value;
    }

    Bits whole(const Expression& expression, std::uint32_t width, Span use) {
        const Value value = checked(expression, use);
        warn_of_loss(value, {.width = width}, use);
        return {value, width};
    }

    void warn_of_loss(const Value& value, const Parameter& room, Span use) {
        const std::uint32_t needed = value.significant_bits(room.is_signed());
        if (value.is_fault() || needed <= room.width ||
            !context_.reporter.wants_warning_at(use.offset)) {
            return;
        }
        const std::string_view noun = room.is_signed() ? "the distance" : "the value";
        const std::string subject = value.kind == Value::Kind::string ? std::string("the string")
                                    : value.is_float()                ? std::string("the float")
                                    : value.big != nullptr
                                        ? std::string(noun)
                                        : fmt::format("{} {}", noun, value.small);
        context_.reporter.warn(use, fmt::format("{} needs {} bits, but only {} are kept", subject,
                                                needed, room.width));
    }

    void write(const Bits& bits, std::uint32_t low_bit, std::uint32_t width) {
        if (!format_.little_endian || bits.is_string()) {
            writer_.write(bits, low_bit, width);
            return;
        }
        for (std::uint32_t done = 0; done < width; done += format_.atomic_size) {
            writer_.write(bits, low_bit + done, std::min(format_.atomic_size, width - done));
        }
    }

    Context& context_;
    Program& program_;
    bool addresses_hold_; ///< A statement that was dropped for an error has moved them.
    Place place_;
    Format format_;
    std::vector<Bits> arguments_;
    BitWriter writer_;
};

} // namespace

void emit(Context& context, Program& program, Assembly& assembly) {
    assembly.image.segments.push_back({"a", 0, Emitter(context, program).emit_all(assembly.map)});
    for (const Name& name : context.names.all()) {
        if (name.meaning == Name::Meaning::label) {
            assembly.symbols.push_back(
                {std::string(context.sources.text(name.definition)), attowpu::a_memory,
                 static_cast<std::uint64_t>(program.addresses.start_of(name.place) / 8)});
        }
    }
}

} // namespace oddcore::custasm
