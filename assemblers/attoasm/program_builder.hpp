#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/assemblers/attoasm/labels.hpp"
#include "oddcore/assemblers/packed_rows.hpp"
#include "oddcore/assemblers/reporter.hpp"

#include <optional>
#include <vector>

namespace oddcore::attoasm {

/// A constant, and labels to add or subtract once they are all known.
struct Value {
    struct Term {
        std::uint32_t label;
        bool negative;
    };

    std::int64_t constant = 0;
    std::vector<Term> terms;
};

/// The instructions of one statement. They may end in a field: some bits of a value.
struct Group {
    std::array<std::uint8_t, 64> instructions{};
    std::uint32_t size = 0;
    std::uint32_t copies = 1;
    std::uint32_t field_bits = 0; ///< These instructions all clear their wires for now.
    std::uint32_t field_shift = 0;
};

/// Lays statements out in the attocode memory, and fills in the labels at the end.
class ProgramBuilder {
public:
    ProgramBuilder(Assembly& assembly, const Labels& labels, Reporter& reporter);

    std::uint32_t address() const { return address_; }
    std::size_t size() const { return bytes_.size(); }
    void move_to(std::uint32_t address);

    void add_bytes(ByteSpan bytes, Span span);
    /// Four bytes, the most significant first.
    void add_word(const Value& value, Span span);
    void add_group(Group& group, const Value& field, Span span);

    void finish();

private:
    /// Where a value goes. `bits` is 0 for a word.
    struct Target {
        std::uint32_t address, bits, shift, copies, stride;
    };
    struct Jump {
        std::uint32_t label;
        std::uint32_t from;
        Span span;
    };

    std::uint8_t* reserve(std::size_t size, Span span);
    void defer(const Value& value, const Target& target);
    void fill(const Target& target, std::uint32_t value, std::size_t use);
    void follow_jump(const Group& group, const Value& field, Span span);
    void close_jump();
    void check_jumps();

    Assembly& assembly_;
    const Labels& labels_;
    Reporter& reporter_;

    Bytes& bytes_;
    std::uint32_t address_ = 0;
    std::size_t written_ = 0;

    PackedRows<9> label_uses_;
    /// For a byte that was written again, how many label uses came before. Those leave it alone.
    std::vector<std::uint32_t> outdated_uses_;

    std::optional<Jump> open_jump_; ///< Its label is on the jump wires, and the jump is to come.
    PackedRows<5> jumps_;
};

} // namespace oddcore::attoasm
