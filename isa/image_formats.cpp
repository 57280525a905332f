#include "oddcore/isa/image_formats.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>

namespace oddcore {
namespace {

constexpr unsigned data_record = 0;
constexpr unsigned end_record = 1;
constexpr unsigned segment_record = 2;
constexpr unsigned page_record = 4;
constexpr unsigned last_record_type =
    5; ///< 3 and 5 give a start address, which data has no use for.

/// The length, address, type, data and checksum. Empty if the line does not have that form.
Bytes hex_record_in(std::string_view line) {
    constexpr std::size_t frame_bytes = 5;
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    if (!line.starts_with(':') || line.size() % 2 == 0) {
        return {};
    }
    Bytes record;
    for (std::size_t at = 1; at < line.size(); at += 2) {
        const std::optional<std::uint64_t> byte = parse_digits(line.substr(at, 2), 16);
        if (!byte) {
            return {};
        }
        record.push_back(static_cast<std::uint8_t>(*byte));
    }
    return !record.empty() && record.size() == record[0] + frame_bytes ? record : Bytes();
}

void append_hex_record(std::string& text, unsigned address, unsigned type, ByteSpan data) {
    const auto size = static_cast<unsigned>(data.size());
    const unsigned sum =
        std::accumulate(data.begin(), data.end(), size + (address >> 8U) + address + type);
    fmt::format_to(std::back_inserter(text), ":{:02X}{:04X}{:02X}{:02X}{:02X}\n", size, address,
                   type, fmt::join(data, ""), (0U - sum) & 0xFFU);
}

std::string intel_hex(const std::vector<Segment>& segments, const MemoryShape& memory) {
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

bool is_intel_hex(std::string_view bytes) {
    // Enough for the longest record in UTF-16. What is not ASCII may be a byte-order mark.
    std::string start(bytes.substr(0, 2048));
    std::erase_if(start, [](unsigned char c) { return c == 0 || c >= 0x80; });
    start.erase(0, start.find_first_not_of(" \t\r\n"));
    return !hex_record_in(start.substr(0, start.find_first_of("\r\n"))).empty();
}

std::string read_intel_hex(const TextFile& file) {
    std::string bytes;
    std::size_t base = 0;
    for (std::size_t number = 1; number <= file.line_count(); ++number) {
        std::string_view line = file.line(number);
        line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
        const auto require = [&](bool holds, const char* otherwise) {
            if (!holds) {
                throw LocatedError({{Severity::error, otherwise,
                                     file.excerpt(line.data() - file.text().data(), line.size())}});
            }
        };
        if (line.empty()) {
            continue;
        }
        const Bytes record = hex_record_in(line);
        require(!record.empty() && record[3] <= last_record_type, "this is no record of Intel HEX");
        require(std::accumulate(record.begin(), record.end(), 0U) % 256 == 0,
                "the checksum of this record is wrong");
        const ByteSpan data = ByteSpan(record).subspan(4, record[0]);
        const std::size_t address = base + record[1] * std::size_t{256} + record[2];
        if (record[3] == end_record) {
            return bytes;
        }
        if (record[3] == data_record) {
            require(address + data.size() <= max_file_bytes, "this address lies beyond any memory");
            bytes.resize(std::max(bytes.size(), address + data.size()));
            bytes.replace(address, data.size(), as_text(data));
        } else if (record[3] == segment_record || record[3] == page_record) {
            require(data.size() == 2, "this record must have an address of two bytes");
            base = (data[0] * std::size_t{256} + data[1]) << (record[3] == page_record ? 16U : 4U);
        }
    }
    throw Error(file.name() + " is cut short: Intel HEX ends with the record :00000001FF");
}

} // namespace oddcore
