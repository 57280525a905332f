#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>

namespace oddcore {

/// A memory's bytes. Pages that are never touched cost nothing, unlike those of a vector.
class ZeroedBytes {
public:
    explicit ZeroedBytes(std::size_t size = 0);

    std::size_t size() const { return size_; }
    std::span<std::uint8_t> span() { return {bytes_.get(), size_}; }

private:
    struct Free {
        void operator()(std::uint8_t* bytes) const { std::free(bytes); }
    };

    std::unique_ptr<std::uint8_t, Free> bytes_;
    std::size_t size_;
};

} // namespace oddcore
