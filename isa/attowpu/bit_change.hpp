#pragma once

#include "oddcore/isa/attowpu/units.hpp"

namespace oddcore::attowpu {

/// Clears, sets, inverts or keeps each bit by itself. Any run of attoinstructions is one of these.
template <class Word>
struct BitChange {
    Word keep = 0;
    Word flip = 0;

    /// The one change that makes these of all zeros and of all ones.
    static constexpr BitChange giving(Word from_zeros, Word from_ones) {
        return {static_cast<Word>(from_zeros ^ from_ones), from_zeros};
    }

    constexpr Word operator()(Word bits) const { return (bits & keep) ^ flip; }
};

/// apply() for each attoinstruction. Its branches would follow a program's bits, which are hard to
/// predict.
inline constexpr std::array<BitChange<std::uint64_t>, 256> wire_changes = [] {
    std::array<BitChange<std::uint64_t>, 256> changes;
    for (unsigned byte = 0; byte < changes.size(); ++byte) {
        const auto instruction = static_cast<std::uint8_t>(byte);
        changes[byte] =
            BitChange<std::uint64_t>::giving(apply(instruction, 0), apply(instruction, UINT64_MAX));
    }
    return changes;
}();

} // namespace oddcore::attowpu
