#pragma once

#include "oddcore/assemblers/scanning.hpp"
#include "oddcore/isa/image.hpp"

#include <cstdint>
#include <string_view>

/// What a literal stands for. Each function is given the whole literal, with its quotes or mark.
namespace oddcore::attoasm {

std::uint32_t number_value(std::string_view literal);
std::uint32_t character_value(std::string_view literal);
std::uint32_t float_bits(std::string_view literal);

/// Replaces the contents of `bytes`. An odd hexadecimal digit is the top of the last byte.
void decode_hex(std::string_view literal, Bytes& bytes);

} // namespace oddcore::attoasm
