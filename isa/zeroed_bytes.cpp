#include "oddcore/isa/zeroed_bytes.hpp"

#include <new>

namespace oddcore {

ZeroedBytes::ZeroedBytes(std::size_t size)
    : bytes_(static_cast<std::uint8_t*>(std::calloc(size + 1, 1))), size_(size) {
    if (bytes_ == nullptr) {
        throw std::bad_alloc();
    }
}

} // namespace oddcore
