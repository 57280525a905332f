#include "oddcore/assemblers/custasm/bits.hpp"

#include <algorithm>

namespace oddcore::custasm {

Bits::Bits(const Value& value, std::uint32_t width)
    : small_(value.small), big_(value.big), width_(width),
      is_string_(value.kind == Value::Kind::string) {
    if (is_string_ && width != value.string_bits) {
        big_ = std::make_shared<const mpz_class>(
            width > value.string_bits ? mpz_class(value.as_big() << (width - value.string_bits))
                                      : mpz_class(value.as_big() >> (value.string_bits - width)));
    } else if (big_ != nullptr && *big_ < 0) {
        mpz_class twos_complement;
        mpz_fdiv_r_2exp(twos_complement.get_mpz_t(), big_->get_mpz_t(), width);
        big_ = std::make_shared<const mpz_class>(std::move(twos_complement));
    } else if (value.is_float()) {
        width_ = std::min(width, 64U); // its sign is not extended
    }
}

std::uint32_t Bits::read(std::uint32_t low_bit, std::uint32_t count) const {
    if (low_bit >= width_) {
        return 0;
    }
    auto bits = static_cast<std::uint64_t>(small_ >> std::min(low_bit, 63U));
    if (big_ != nullptr) {
        const mp_size_t limb = low_bit / GMP_NUMB_BITS;
        const unsigned shift = low_bit % GMP_NUMB_BITS;
        bits = mpz_getlimbn(big_->get_mpz_t(), limb) >> shift;
        if (shift != 0) {
            bits |= std::uint64_t{mpz_getlimbn(big_->get_mpz_t(), limb + 1)}
                    << (GMP_NUMB_BITS - shift);
        }
    }
    return static_cast<std::uint32_t>(
        bits & ((std::uint64_t{1} << std::min(count, width_ - low_bit)) - 1));
}

void BitWriter::write(std::uint32_t bits, std::uint32_t count) {
    waiting_ = waiting_ << count | bits;
    for (waiting_count_ += count; waiting_count_ >= 8; waiting_count_ -= 8) {
        bytes_.push_back(static_cast<std::uint8_t>(waiting_ >> (waiting_count_ - 8)));
    }
}

void BitWriter::write(const Bits& bits, std::uint32_t low_bit, std::uint32_t count) {
    while (count > 0) {
        const std::uint32_t piece = std::min(count, Bits::most_at_once);
        count -= piece;
        write(bits.read(low_bit + count, piece), piece);
    }
}

Bytes BitWriter::finish() {
    write(0, (8 - waiting_count_) % 8);
    return std::move(bytes_);
}

} // namespace oddcore::custasm
