#include "oddcore/assemblers/kmas/program_builder.hpp"

#include "oddcore/assemblers/kmas/assembler.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::kmas {

using km::Space;

void ProgramBuilder::define(Space space, const Token& name) {
    const auto address = static_cast<std::uint32_t>(segment(space).size());
    const auto [entry, is_new] = symbols_.try_emplace(name.text, Definition{address, name.span});
    if (is_new) {
        assembly_.symbols.push_back({std::string(name.text), km::index_of(space), address});
    } else {
        assembly_.diagnostics.add({Severity::error,
                                   name.span,
                                   fmt::format("{} is defined twice", in_quotes(name.text)),
                                   syntax_error,
                                   {{entry->second.span, "the first definition is here"}}});
    }
}

/// The new bytes, or none once the segment is full. Only the first overflow is reported.
std::span<std::uint8_t> ProgramBuilder::grow(Space space, std::size_t size, Span span) {
    Bytes& bytes = segment(space);
    bool& overflowed = overflowed_.at(km::index_of(space));
    if (!overflowed && bytes.size() + size > km::max_segment_bytes) {
        overflowed = true;
        assembly_.diagnostics.add(
            {Severity::error, span,
             fmt::format("the {} segment reaches {} bytes here, but holds at most {}{}",
                         km::space_names.at(km::index_of(space)), bytes.size() + size,
                         km::max_segment_bytes,
                         space == Space::code ? ", the final HALT included" : ""),
             space == Space::code ? code_segment_too_large : data_segment_too_large});
    }
    if (overflowed || size == 0) {
        dropped_ += overflowed ? 1 : 0;
        return {};
    }
    assembly_.map.add(km::index_of(space), bytes.size(), size, span);
    bytes.resize(bytes.size() + size);
    last_was_halt_ = last_was_halt_ && space != Space::code;
    return std::span(bytes).last(size);
}

void ProgramBuilder::add_instruction(const km::Instruction& instruction, const Value& immediate,
                                     Span span) {
    Bytes encoded;
    km::encode(instruction, encoded);
    const std::span<std::uint8_t> room = grow(Space::code, encoded.size(), span);
    if (room.empty()) {
        return;
    }
    std::ranges::copy(encoded, room.begin());
    last_was_halt_ = instruction.form->opcode == km::halt_opcode;
    if (immediate.symbol) {
        const std::size_t next = segment(Space::code).size();
        const bool relative = instruction.form->immediate == km::Immediate::displacement &&
                              immediate.symbol->kind == Token::Kind::label;
        references_.push_back({*immediate.symbol, Space::code, next - 4, 1,
                               relative ? static_cast<std::uint32_t>(next) : 0});
    }
}

void ProgramBuilder::add_values(Space space, const Value& value, std::size_t width,
                                std::size_t count, Span span) {
    const std::span<std::uint8_t> room = grow(space, width * count, span);
    for (std::size_t at = 0; at < room.size(); at += width) {
        km::write_little_endian(room.subspan(at, width), value.number);
    }
    if (value.symbol && !room.empty()) {
        references_.push_back(
            {*value.symbol, space, segment(space).size() - room.size(), count, 0});
    }
}

void ProgramBuilder::add_text(std::string_view text, Span span) {
    const std::span<std::uint8_t> room = grow(Space::data, text.size(), span);
    std::copy_n(text.begin(), room.size(), room.begin());
}

std::string ProgramBuilder::why_undefined(const Token& symbol) const {
    const bool is_label = symbol.kind == Token::Kind::label;
    const std::string twin =
        is_label ? std::string(symbol.text.substr(1)) : fmt::format("@{}", symbol.text);
    if (symbols_.contains(twin)) {
        return is_label ? fmt::format("; for the variable, write {}", in_quotes("OFFSET " + twin))
                        : fmt::format("; for the label, write {} without OFFSET", in_quotes(twin));
    }
    std::vector<std::string_view> names;
    for (const Symbol& known : assembly_.symbols) {
        if (known.name.starts_with('@') == is_label) {
            names.emplace_back(known.name);
        }
    }
    return did_you_mean(symbol.text, names);
}

void ProgramBuilder::resolve(const Reference& reference) {
    const Token& symbol = reference.symbol;
    const auto found = symbols_.find(symbol.text);
    if (found == symbols_.end()) {
        assembly_.diagnostics.add(
            {Severity::error, symbol.span,
             fmt::format("undefined {} {}{}",
                         symbol.kind == Token::Kind::label ? "label" : "variable",
                         in_quotes(symbol.text), why_undefined(symbol)),
             unresolved_reference});
        return;
    }
    for (std::size_t i = 0; i < reference.count; ++i) {
        km::write_little_endian(
            std::span(segment(reference.space)).subspan(reference.address + 4 * i, 4),
            found->second.address - reference.base);
    }
}

void ProgramBuilder::finish(Span end_of_source) {
    for (const Reference& reference : references_) {
        if (!assembly_.diagnostics.full()) {
            resolve(reference);
        }
    }
    // One zero is enough, unless .RAW bytes left an instruction unfinished.
    Bytes& code = segment(Space::code);
    while (!last_was_halt_ || !km::ends_in_halt(code)) {
        if (code.size() == km::max_segment_bytes) {
            grow(Space::code, 1, end_of_source);
            break;
        }
        code.push_back(km::halt_opcode);
        last_was_halt_ = true;
    }
    assembly_.image = km::make_image(std::move(code), std::move(segment(Space::data)));
}

} // namespace oddcore::kmas
