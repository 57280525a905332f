#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/assemblers/kmas/lexer.hpp"
#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/settings.hpp"

#include <array>
#include <optional>
#include <unordered_map>
#include <vector>

namespace oddcore::kmas {

/// A number, or the address of a label or variable that may be defined further on.
struct Value {
    std::uint32_t number = 0;
    std::optional<Token> symbol;
};

/// Lays out the two segments, and fills in the symbols' addresses at the end.
class ProgramBuilder {
public:
    explicit ProgramBuilder(Assembly& assembly) : assembly_(assembly) {}

    /// Gives a label or a variable the next address of its segment.
    void define(km::Space space, const Token& name);

    void add_instruction(const km::Instruction& instruction, const Value& immediate, Span span);
    void add_values(km::Space space, const Value& value, std::size_t width, std::size_t count,
                    Span span);
    void add_text(std::string_view text, Span span);

    /// Whether so much has failed to fit that the rest of the source is not worth reading.
    bool is_hopeless() const { return dropped_ > km::max_segment_bytes; }

    /// Ends the code with a HALT, resolves the symbols, and hands the image to the assembly.
    void finish(Span end_of_source);

private:
    struct Definition {
        std::uint32_t address;
        Span span;
    };
    /// `count` neighbouring 32-bit words that hold a symbol's address minus `base`.
    struct Reference {
        Token symbol;
        km::Space space;
        std::size_t address;
        std::size_t count;
        std::uint32_t base;
    };

    Bytes& segment(km::Space space) { return segments_.at(km::index_of(space)); }
    std::span<std::uint8_t> grow(km::Space space, std::size_t size, Span span);
    void resolve(const Reference& reference);
    std::string why_undefined(const Token& symbol) const;

    Assembly& assembly_;
    std::array<Bytes, 2> segments_;
    std::array<bool, 2> overflowed_{};
    std::size_t dropped_ = 0;
    bool last_was_halt_ = false;
    /// Labels keep their `@`, so they never clash with variables.
    std::unordered_map<std::string_view, Definition> symbols_;
    std::vector<Reference> references_;
};

} // namespace oddcore::kmas
