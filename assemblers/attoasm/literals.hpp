#pragma once

#include "oddcore/isa/image.hpp"

#include <cstdint>
#include <stdexcept>
#include <string_view>

/// What a literal stands for. Each function is given the whole literal, with its quotes or mark.
namespace oddcore::attoasm {

/// Says which part of a literal is wrong.
class LiteralError : public std::runtime_error {
public:
    LiteralError(std::string_view wrong_part, const std::string& text)
        : std::runtime_error(text), part(wrong_part) {}

    std::string_view part;
};

std::uint32_t number_value(std::string_view literal);
std::uint32_t character_value(std::string_view literal);
std::uint32_t float_bits(std::string_view literal);

/// These replace the contents of `bytes`. An odd hexadecimal digit is the top of the last byte.
void decode_string(std::string_view literal, Bytes& bytes);
void decode_hex(std::string_view literal, Bytes& bytes);

} // namespace oddcore::attoasm
