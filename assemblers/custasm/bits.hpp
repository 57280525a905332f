#pragma once

#include "oddcore/assemblers/custasm/value.hpp"

namespace oddcore::custasm {

/// A value cut or filled to a width. Above that it reads as zeros.
class Bits {
public:
    static constexpr std::uint32_t most_at_once = 32;

    /// A string keeps its first characters at the top, and a number its low bits at the bottom.
    Bits(const Value& value, std::uint32_t width);

    std::uint32_t read(std::uint32_t low_bit, std::uint32_t count) const;
    bool is_string() const { return is_string_; }

private:
    std::int64_t small_;                   ///< Its sign fills the width.
    std::shared_ptr<const mpz_class> big_; ///< Never negative.
    std::uint32_t width_;
    bool is_string_;
};

/// Packs bits into bytes, the most significant first.
class BitWriter {
public:
    void write(std::uint32_t bits, std::uint32_t count);
    void write(const Bits& bits, std::uint32_t low_bit, std::uint32_t count);

    std::int64_t position() const {
        return 8 * static_cast<std::int64_t>(bytes_.size()) + waiting_count_;
    }
    /// Fills the last byte with zeros.
    Bytes finish();

private:
    Bytes bytes_;
    std::uint64_t waiting_ = 0;
    std::uint32_t waiting_count_ = 0;
};

} // namespace oddcore::custasm
