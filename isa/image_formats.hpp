#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/support/text_file.hpp"

#include <string>

namespace oddcore {

/// The formats that hold one memory of any machine.
enum class MemoryFormat {
    bin,   ///< Raw words from address 0.
    memh,  ///< For $readmemh: one hexadecimal word a line, from address 0.
    ihex,  ///< Intel HEX. Its addresses count bytes, whatever the word size.
    words, ///< An address and a word a line, both in octal.
};

/// `pad` extends the contents with zeros to the memory's whole size.
std::string export_memory(const Image& image, const MemoryShape& memory, MemoryFormat format,
                          bool pad);

/// Whether the first line is a record of Intel HEX.
bool is_intel_hex(std::string_view bytes);
/// The bytes from address 0, with gaps as zeros. Throws LocatedError at the first bad record.
std::string read_intel_hex(const TextFile& file);

} // namespace oddcore
