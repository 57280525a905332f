#include "oddcore/isa/image_formats.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>

namespace oddcore {
namespace {

void append_hex_record(std::string& text, unsigned address, unsigned type, ByteSpan data) {
    const auto size = static_cast<unsigned>(data.size());
    const unsigned sum =
        std::accumulate(data.begin(), data.end(), size + (address >> 8U) + address + type);
    fmt::format_to(std::back_inserter(text), ":{:02X}{:04X}{:02X}{:02X}{:02X}\n", size, address,
                   type, fmt::join(data, ""), (0U - sum) & 0xFFU);
}

std::string intel_hex(const std::vector<Segment>& segments, const MemoryShape& memory) {
    constexpr unsigned data_record = 0;
    constexpr unsigned end_record = 1;
    constexpr unsigned page_record = 4;
    std::string text;
    std::size_t page = 0;
    for (const Segment& segment : segments) {
        std::size_t address = segment.origin * memory.word_bytes();
        for (ByteSpan rest = segment.bytes; !rest.empty();) {
            if (address >> 16U != page) {
                page = address >> 16U;
                append_hex_record(text, 0, page_record,
                                  std::array{static_cast<std::uint8_t>(page >> 8U),
                                             static_cast<std::uint8_t>(page)});
            }
            // Records end at multiples of 16, so none crosses a 64 KB page.
            const std::size_t size = std::min(rest.size(), 16 - address % 16);
            append_hex_record(text, address & 0xFFFFU, data_record, rest.first(size));
            address += size;
            rest = rest.subspan(size);
        }
    }
    append_hex_record(text, 0, end_record, {});
    return text;
}

std::vector<Segment> segments_to_export(const Image& image, const MemoryShape& memory, bool flat,
                                        bool pad) {
    std::vector<Segment> segments;
    if (flat || pad) {
        Segment& whole = segments.emplace_back();
        whole.bytes = image.flatten(memory);
        if (pad) {
            whole.bytes.resize(memory.words * memory.word_bytes());
        }
    } else {
        std::ranges::copy_if(image.segments, std::back_inserter(segments),
                             [&](const Segment& segment) { return segment.memory == memory.name; });
    }
    return segments;
}

} // namespace

std::string export_memory(const Image& image, const MemoryShape& memory, MemoryFormat format,
                          bool pad) {
    const bool flat = format == MemoryFormat::bin || format == MemoryFormat::memh;
    const std::vector<Segment> segments = segments_to_export(image, memory, flat, pad);
    if (format == MemoryFormat::bin) {
        return std::string(as_text(segments.front().bytes));
    }
    if (format == MemoryFormat::ihex) {
        return intel_hex(segments, memory);
    }
    std::string text;
    const std::size_t address_digits = fmt::formatted_size("{:05o}", memory.words - 1);
    for (const Segment& segment : segments) {
        std::uint64_t address = segment.origin;
        for (const std::uint64_t word : memory.unpack(segment.bytes)) {
            if (format == MemoryFormat::memh) {
                fmt::format_to(std::back_inserter(text), "{:0{}x}\n", word,
                               (memory.word_bits + 3) / 4);
            } else {
                fmt::format_to(std::back_inserter(text), "{:0{}o} {:0{}o}\n", address++,
                               address_digits, word, (memory.word_bits + 2) / 3);
            }
        }
    }
    return text;
}

} // namespace oddcore
