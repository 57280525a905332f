#pragma once

#include "oddcore/isa/zeroed_bytes.hpp"
#include "oddcore/tb/lockstep/rtl_engine.hpp"

#include <vector>

#include <optional>

namespace oddcore {

/// An access to one word, as a core's pins ask for it.
struct MemoryRequest {
    std::uint32_t memory = 0; ///< An index into the machine's memories.
    std::uint32_t address = 0;
    bool write = false;
    std::uint64_t data = 0;

    static std::optional<MemoryRequest> at_pins(std::uint8_t requested, std::uint32_t memory,
                                                std::uint32_t address, std::uint8_t write,
                                                std::uint64_t data) {
        if (requested == 0) {
            return std::nullopt;
        }
        return MemoryRequest{memory, address, write != 0, write != 0 ? data : 0};
    }

    auto
    operator<=>(const MemoryRequest&) const = default; // NOLINT: it misreads the generated code
};

/// The memories that a harness plays to a core. It complains of what the core does wrong in them.
class PinMemories {
public:
    explicit PinMemories(RtlEngine& harness) : harness_(harness) {}

    void load(const Image& image, std::vector<MemoryShape> shapes);

    /// Carries out an accepted request. Returns the word for a read.
    std::optional<std::uint64_t> serve(const MemoryRequest& request);

    /// Holds the writes served since the last call to those that a record reports, in any order.
    void check_writes(std::span<MemoryRequest> reported) {
        if (!reported.empty() || !writes_.empty()) {
            compare_writes(reported);
        }
    }

    std::span<std::uint8_t> contents(std::size_t memory) { return contents_.at(memory).span(); }
    Bytes copy(std::size_t memory) { return {contents(memory).begin(), contents(memory).end()}; }

private:
    void compare_writes(std::span<MemoryRequest> reported);
    std::string place_of(const MemoryRequest& request) const;

    RtlEngine& harness_;
    std::vector<MemoryShape> shapes_;
    std::vector<ZeroedBytes> contents_;
    std::vector<MemoryRequest> writes_;
};

} // namespace oddcore
