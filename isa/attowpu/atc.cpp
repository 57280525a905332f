#include "oddcore/isa/attowpu/atc.hpp"

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

std::string write_atc(const Image& image) {
    const MemoryShape attocode{"attocode"};
    // The usual image is flat already, and fresh pages for a copy are slow.
    if (image.segments.size() == 1 && image.segments[0].memory == attocode.name &&
        image.segments[0].origin == 0) {
        return std::string(as_text(image.segments[0].bytes));
    }
    return std::string(as_text(image.flatten(attocode)));
}

Image read_atc(std::string_view bytes, std::string_view file) {
    if (bytes.size() > max_attocode_bytes) {
        throw Error(fmt::format("{} has {} bytes, but the attocode memory holds {}", file,
                                bytes.size(), max_attocode_bytes));
    }
    if (bytes.empty()) {
        throw Error(fmt::format("{} is empty, so it holds no attocode", file));
    }
    if (bytes.starts_with(':') && bytes.find(":00000001FF") != std::string::npos) {
        throw Error(fmt::format("{} is Intel HEX, but an attoWPU image is raw bytes", file));
    }
    return {{{"attocode", 0, {bytes.begin(), bytes.end()}}}};
}

} // namespace oddcore::attowpu
