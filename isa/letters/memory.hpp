#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/isa/letters/instructions.hpp"
#include "oddcore/support/config.hpp"

// The settings, and how a program comes to lie in the 26 cells.

namespace oddcore::letters {

inline constexpr MemoryShape cell_shape{"cells", letter_count, 5};

std::vector<Setting> settings();
std::vector<MemoryShape> memories(const Config& config);
Letter start_of(const Config& config);

/// At most 26 letters, in the cells from `start` on, around the alphabet.
Image make_image(ByteSpan program, Letter start);
/// The letters that make_image() was given.
Bytes program_of(const Image& image);
/// All cells, by address. The program lies where the configuration says that it starts.
Bytes cells_at_reset(const Image& image, const Config& config);

/// An .ltr file is the 26 letters from the start on, and a newline.
std::string write_ltr(const Image& image);
Image read_ltr(std::string_view bytes, std::string_view file);

std::string disassemble(const Image& image);

} // namespace oddcore::letters
