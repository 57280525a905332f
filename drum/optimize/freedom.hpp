#pragma once

#include "oddcore/drum/optimize/usage.hpp"

// Which words may move, and why the others stay.

namespace oddcore::drum::optimize {

enum class Reason : std::uint8_t {
    none,
    start,
    link,
    entry,
    segment,
    block_transfer,
    code_as_data,
    data_as_code,
    table,
    address_taken,
    computed_jump,
    modified,
    link_read,
    fixed_reference,
    seen_computed,
    not_scalar,
    foreign,
    write_ignored,
    on_ferrite,
};

std::string_view text_of(Reason reason);

struct Freedom {
    std::vector<Reason> reasons = std::vector<Reason>(odra::memory_words);
    CellSet movable;
    /// Instructions whose N or K follows the word that it names.
    CellSet patch_n;
    CellSet patch_k;
    CellSet written;
    /// SKS links that may move, each with the entry two words after it.
    CellSet pairs;
    /// Whether nothing was found to use tracks 61 and 62.
    bool top_is_spare = false;
};

inline bool ignores_writes(unsigned address, const odra::Hardware& hardware) {
    return address < hardware.protect || address >= odra::fixed_track_start;
}

/// The run can only add to what stays: it never frees a word.
Freedom analyse(const Cells& cells, std::span<const Address> starts, const Usage& usage,
                const odra::Hardware& hardware);

} // namespace oddcore::drum::optimize
