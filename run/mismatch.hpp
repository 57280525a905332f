#pragma once

#include "oddcore/isa/image.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace oddcore {

struct Difference {
    std::string field; ///< A record's field, `state.NAME`, or `MEMORY[ADDRESS]`.
    std::string model;
    std::string rtl;
};

/// The first point at which the RTL did not do what the model did.
struct Mismatch {
    static constexpr std::size_t history_steps = 32;

    std::uint64_t step = 0; ///< Counted from 1. It is 0 for what is wrong right after reset.
    std::string cause;
    std::vector<Difference> differences;

    /// The two retire records, where there are any.
    Bytes model_record;
    Bytes rtl_record;
    /// The last record of each of the steps before it, oldest first.
    std::vector<Bytes> history;

    /// The RTL's clock at that point, once a replay has reproduced the mismatch.
    std::optional<std::uint64_t> clock;
    std::string hint; ///< At a likely cause.

    std::string moment() const {
        return step == 0 ? "after reset" : "at step " + std::to_string(step);
    }
};

} // namespace oddcore
