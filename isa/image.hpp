#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore {

using Bytes = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

inline ByteSpan as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view as_text(ByteSpan bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// One of a machine's memories, as configured. Addresses count its words.
struct MemoryShape {
    std::string_view name;
    std::uint64_t words = 0;
    unsigned word_bits = 8;
    std::string_view size_key; ///< The setting that gives `words`, if one does.

    /// A word is stored in this many whole bytes, the most significant first.
    std::size_t word_bytes() const { return (word_bits + 7) / 8; }
    void append(Bytes& bytes, std::uint64_t word) const;
    Bytes pack(std::span<const std::uint32_t> cells) const;
    std::vector<std::uint64_t> unpack(ByteSpan bytes) const;
};

/// Words at consecutive addresses of one memory.
struct Segment {
    std::string memory;
    std::uint64_t origin = 0;
    Bytes bytes;

    bool operator==(const Segment&) const = default;
};

/// What a program puts into memory before it starts. All else starts at zero.
struct Image {
    std::vector<Segment> segments;
    std::optional<std::uint64_t> start; ///< On machines whose images can say where to start.
    /// Files for devices, such as a reader's tape, by the settings that name them.
    std::map<std::string, Bytes, std::less<>> attachments;

    /// Empty if there is none.
    Bytes attachment(std::string_view key) const {
        const auto found = attachments.find(key);
        return found != attachments.end() ? found->second : Bytes();
    }

    /// The memory from address 0 to its last word in the image, with gaps as zeros.
    Bytes flatten(const MemoryShape& memory) const;

    bool operator==(const Image&) const = default;
};

/// Throws Error, naming `program` and the setting to change, if the image needs more memory.
void require_fit(const Image& image, std::span<const MemoryShape> memories,
                 std::string_view program);

} // namespace oddcore
