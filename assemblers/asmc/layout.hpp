#pragma once

#include "oddcore/assemblers/asmc/constants.hpp"

#include <optional>
#include <vector>

namespace oddcore::asmc {

/// The location counter, and the blocks that fill as it advances.
class Layout {
public:
    /// The value of `*`, which NAF moves to another track.
    Value location() const;
    /// Where the next word of a BLOK is loaded.
    odra::Address load_address() const { return load_address_; }
    bool is_quasi() const { return quasi_location_.has_value(); }
    bool in_segment() const { return segment_.has_value(); }

    void begin_block(odra::Address address);
    void begin_quasi_block(const Value& base) { quasi_location_ = base; }
    void begin_segment(odra::Address track);
    void end_segment() { segment_.reset(); }

    /// Complains, in the second pass, if the words run off a segment's track. Throws LimitReached.
    void put(Statement& statement, const Constant& constant);
    /// Also complains if the instruction before was to go on here by default, and does not.
    void put_instruction(Statement& statement, odra::Word word, bool has_default_next);
    /// For use after an error, when it is no longer known what follows what.
    void forget_last_instruction() { default_next_.reset(); }

    std::vector<odra::Block> take_blocks() { return std::move(blocks_); }

private:
    struct Segment {
        std::size_t displacement;
        std::size_t room; ///< Words to the end of the track.
    };
    struct DefaultNext {
        Value address;
        bool is_quasi;
        Span instruction;
    };

    bool is_at(const DefaultNext& next) const;

    std::vector<odra::Block> blocks_{{}};
    odra::Address load_address_ = 0;
    std::optional<Value> quasi_location_;
    std::optional<Segment> segment_;
    std::optional<DefaultNext> default_next_;
    std::size_t words_spent_ = 0;
};

} // namespace oddcore::asmc
