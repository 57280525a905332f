#pragma once

#include "oddcore/isa/odra/word.hpp"

#include <string>

namespace oddcore::odra {

/// The AsmC statement that gives `word` at `address`, without the blank that must precede it. It
/// has the form `:TPG` only if no other can express the word.
std::string to_assembly(Word word, Address address);

/// A whole AsmC source that assembles to this image again.
std::string disassemble(const Image& image);

} // namespace oddcore::odra
