#pragma once

#include <cstddef>
#include <cstdint>

#include <sys/mman.h>

namespace oddcore {

/// Reserves room in a string or vector that is about to be filled. For megabytes it asks for large
/// pages, since faulting in small ones takes longer than most work on them.
template <class Buffer>
void reserve_to_fill(Buffer& buffer, std::size_t size) {
    constexpr std::size_t large_page = std::size_t{2} << 20U;
    buffer.reserve(size);
    const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(buffer.data()) % large_page;
    if (size >= skipped + large_page) {
        madvise(buffer.data() + skipped, (size - skipped) / large_page * large_page, MADV_HUGEPAGE);
    }
}

} // namespace oddcore
