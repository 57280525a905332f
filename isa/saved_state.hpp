#pragma once

#include "oddcore/isa/image.hpp"

#include <memory>

namespace oddcore {

/// A run of bytes, in pages. A page of zeros is null, and states share the pages that are equal.
struct SavedBytes {
    static constexpr std::size_t page_bytes = 16384;

    std::uint64_t size = 0;
    std::vector<std::shared_ptr<const Bytes>> pages;
};

/// An engine between two steps. The parts have names, so that a later version can add to them.
struct SavedState {
    std::map<std::string, std::vector<std::uint64_t>, std::less<>> numbers;
    std::map<std::string, SavedBytes, std::less<>> blocks;
};

} // namespace oddcore
