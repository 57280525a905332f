#include "oddcore/isa/km/kmx.hpp"

#include "oddcore/isa/km/instructions.hpp"
#include "oddcore/isa/km/settings.hpp"
#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::km {
namespace {

constexpr std::string_view signature = "KMX";
constexpr std::size_t header_bytes = signature.size() + 4;

} // namespace

bool ends_in_halt(ByteSpan code) {
    if (code.empty() || code.back() != halt_opcode) {
        return false;
    }
    std::size_t address = 0;
    while (address < code.size() - 1) {
        const Form* form = form_of(code[address]);
        if (form == nullptr) {
            return true;
        }
        address += form->size();
    }
    return address == code.size() - 1;
}

std::string write_kmx(const Image& image) {
    const Bytes data = contents_of(image, Space::data);
    std::array<std::uint8_t, 4> length{};
    write_little_endian(length, data.size());
    return fmt::format("{}{}{}{}", signature, as_text(length), as_text(data),
                       as_text(contents_of(image, Space::code)));
}

Image read_kmx(std::string_view bytes, std::string_view file) {
    if (bytes.empty()) {
        throw Error(fmt::format("{} is empty, not a KMX image", file));
    }
    if (!signature.starts_with(bytes.substr(0, signature.size()))) {
        throw Error(fmt::format("{} is not a KMX image: it starts with the bytes {:02X}, not with "
                                "the signature 'KMX'",
                                file, fmt::join(as_bytes(bytes.substr(0, 3)), " ")));
    }
    if (bytes.size() < header_bytes) {
        throw Error(fmt::format("{} is truncated: it ends after {} of the header's {} bytes", file,
                                bytes.size(), header_bytes));
    }
    const std::uint64_t data_size = read_little_endian(as_bytes(bytes.substr(signature.size(), 4)));
    const ByteSpan body = as_bytes(bytes.substr(header_bytes));
    if (data_size > max_segment_bytes) {
        throw Error(fmt::format("{} declares {} bytes of data, but the data segment holds {}", file,
                                data_size, max_segment_bytes));
    }
    if (data_size >= body.size()) {
        throw Error(fmt::format("{} is truncated: it declares {} bytes of data and must then have "
                                "code, but only {} bytes follow the header",
                                file, data_size, body.size()));
    }
    const ByteSpan data = body.first(data_size);
    ByteSpan code = body.subspan(data_size);
    for (const std::string_view line_end : {"\r\n", "\n"}) { // as an editor leaves after the HALT
        if (as_text(code).ends_with(line_end) &&
            ends_in_halt(code.first(code.size() - line_end.size()))) {
            code = code.first(code.size() - line_end.size());
        }
    }
    if (code.size() == max_segment_bytes + 1 && code.back() == 0) {
        code = code.first(max_segment_bytes); // a second zero after the final HALT
    }
    if (code.size() > max_segment_bytes) {
        throw Error(fmt::format("{} has {} bytes of code, but the code segment holds {}", file,
                                code.size(), max_segment_bytes));
    }
    if (!ends_in_halt(code)) {
        throw Error(fmt::format("{} is truncated: its code stops after {} bytes, without the zero "
                                "byte that must follow the last instruction",
                                file, code.size()));
    }
    return make_image({code.begin(), code.end()}, {data.begin(), data.end()});
}

} // namespace oddcore::km
