#include "oddcore/isa/attowpu/atc.hpp"

#include "oddcore/isa/attowpu/units.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

std::string write_atc(const Image& image) {
    return std::string(as_text(image.flatten({"attocode"})));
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
