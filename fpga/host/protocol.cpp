#include "oddcore/board/protocol.hpp"

#include <algorithm>
#include <utility>

namespace oddcore::board {
namespace {

constexpr std::uint8_t flag_byte = 0x7E;
constexpr std::uint8_t escape_byte = 0x7D;
constexpr std::uint8_t escaped_bit = 0x20;
constexpr std::size_t crc_bytes = 2;

/// CRC-16/CCITT-FALSE. That of a frame's contents and their CRC together is 0.
std::uint16_t crc_of(ByteSpan bytes) {
    unsigned crc = 0xFFFF;
    for (const unsigned byte : bytes) {
        crc ^= byte << 8U;
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc << 1U ^ ((crc & 0x8000U) != 0 ? 0x1021U : 0U);
        }
    }
    return static_cast<std::uint16_t>(crc);
}

} // namespace

Identity Identity::from(ByteSpan page) {
    return {page[0], page[1], static_cast<std::uint32_t>(number_at(page, 4, 4))};
}

Status Status::from(ByteSpan page) {
    Status status{static_cast<std::uint32_t>(number_at(page, 0, 4)), RunState{page[4]}, page[5],
                  page[6]};
    std::ranges::copy(page.subspan(8, channel_count), status.pointers.begin());
    return status;
}

std::uint64_t number_at(ByteSpan bytes, std::size_t offset, std::size_t size) {
    std::uint64_t value = 0;
    for (; size > 0; --size) {
        value = value << 8U | bytes[offset + size - 1];
    }
    return value;
}

void append_number(Bytes& bytes, std::uint64_t value, std::size_t size) {
    for (; size > 0; --size, value >>= 8U) {
        bytes.push_back(static_cast<std::uint8_t>(value));
    }
}

Bytes request_header(Command command, Location place, std::size_t size) {
    Bytes header;
    append_number(header, static_cast<std::uint8_t>(command), 1);
    append_number(header, place.page, 1);
    append_number(header, place.offset, 2);
    append_number(header, command == Command::clear ? 0 : size - 1, 1);
    return header;
}

Bytes framed(Bytes contents) {
    const std::uint16_t crc = crc_of(contents);
    contents.push_back(static_cast<std::uint8_t>(crc >> 8U));
    contents.push_back(static_cast<std::uint8_t>(crc));
    Bytes frame(1, flag_byte);
    for (std::uint8_t byte : contents) {
        if (byte == flag_byte || byte == escape_byte) {
            frame.push_back(escape_byte);
            byte ^= escaped_bit;
        }
        frame.push_back(byte);
    }
    frame.push_back(flag_byte);
    return frame;
}

std::optional<Bytes> FrameReader::take(std::uint8_t byte) {
    constexpr std::size_t longer_than_any = 2 * most_frame_data;
    const bool was_escaped = std::exchange(escaped_, byte == escape_byte);
    if (byte != flag_byte) {
        if (!escaped_ && contents_.size() < longer_than_any) {
            contents_.push_back(was_escaped ? byte ^ escaped_bit : byte);
        }
        return std::nullopt;
    }
    Bytes contents = std::exchange(contents_, {});
    if (contents.size() <= crc_bytes || crc_of(contents) != 0) {
        return std::nullopt;
    }
    contents.resize(contents.size() - crc_bytes);
    return contents;
}

} // namespace oddcore::board
