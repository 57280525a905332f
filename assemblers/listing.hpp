#pragma once

#include "oddcore/assemblers/assembly.hpp"

#include <span>
#include <string>

namespace oddcore {

/// Every source line beside the address and the bytes that it gave. An included file stands where
/// it is included, and the use of a symbol is followed by the statements that it expanded to.
std::string listing(const Assembly& assembly, std::span<const MemoryShape> memories);

/// One `name memory 0xADDRESS` line for each symbol, by memory and address.
std::string symbol_table(const Assembly& assembly, std::span<const MemoryShape> memories);

} // namespace oddcore
