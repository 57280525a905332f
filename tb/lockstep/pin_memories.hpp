#pragma once

#include "oddcore/isa/zeroed_bytes.hpp"
#include "oddcore/run/rtl_engine.hpp"

#include <optional>
#include <vector>

namespace oddcore {

/// An access to one word, as a core's pins ask for it.
struct MemoryRequest {
    std::uint32_t memory = 0; ///< An index into the machine's memories.
    std::uint32_t address = 0;
    bool write = false;
    std::uint64_t data = 0;

    static MemoryRequest of(std::uint32_t memory, std::uint32_t address, std::uint8_t write,
                            std::uint64_t data) {
        return {memory, address, write != 0, write != 0 ? data : 0};
    }

    static std::optional<MemoryRequest> at_pins(std::uint8_t requested, std::uint32_t memory,
                                                std::uint32_t address, std::uint8_t write,
                                                std::uint64_t data) {
        if (requested == 0) {
            return std::nullopt;
        }
        return of(memory, address, write, data);
    }

    auto
    operator<=>(const MemoryRequest&) const = default; // NOLINT: it misreads the generated code
};

/// What a harness remembers of a core's memory port from one clock to the next.
struct PinPort {
    std::optional<MemoryRequest> waiting;
    bool is_reading = false; ///< Then the word at this place is due.
    std::uint32_t memory = 0;
    std::uint32_t address = 0;
};

/// Archives a value as its bytes. That will do for a harness, whose state never leaves the process.
template <class T>
requires std::is_trivially_copyable_v<T>
void archive_bytes(Archive& archive, std::string_view name, T& value) {
    archive.block(name, {reinterpret_cast<std::uint8_t*>(&value), sizeof value});
}

/// The memories that a harness plays to a core. It complains of what the core does wrong in them.
class PinMemories {
public:
    explicit PinMemories(RtlEngine& harness) : harness_(harness) {}

    void load(const Image& image, const std::vector<MemoryShape>& shapes);

    /// Carries out an accepted request. Returns the word for a read.
    std::optional<std::uint64_t> serve(const MemoryRequest& request);

    /// One clock of a port, with the rules of its handshake. `request` is asked only if
    /// `requested`.
    template <class Request>
    void serve(PinPort& port, std::uint8_t requested, std::uint8_t is_ready, Request request) {
        port.is_reading = false;
        if (requested == 0) {
            if (port.waiting) [[unlikely]] {
                withdraw(port);
            }
            return;
        }
        const MemoryRequest offered = request();
        if (!port.waiting && is_ready != 0 && !offered.write && is_inside(offered)) [[likely]] {
            start_read(port, offered);
        } else {
            offer(port, offered, is_ready != 0);
        }
    }

    /// For the port's read data, in the clock after serve().
    std::uint64_t read_data(const PinPort& port, std::uint64_t garbage) const {
        return port.is_reading ? word_at(port.memory, port.address) : garbage;
    }

    /// Holds the writes served since the last call to those that a record reports, in any order.
    void check_writes(std::span<MemoryRequest> reported) {
        if (!reported.empty() || !writes_.empty()) {
            compare_writes(reported);
        }
    }

    // These three complain of nothing. A write outside the memories is dropped.
    std::uint64_t word_or(const MemoryRequest& place, std::uint64_t garbage) const {
        return is_inside(place) ? word_at(place.memory, place.address) : garbage;
    }
    void store(const MemoryRequest& write);
    std::string place_of(const MemoryRequest& request) const;

    const MemoryShape& shape(std::size_t memory) const { return banks_.at(memory).shape; }
    std::span<std::uint8_t> contents(std::size_t memory);
    Bytes copy(std::size_t memory);

    /// As Engine::read_memory() and write_memory(). Bits that a word does not have are dropped.
    void read(std::size_t memory, std::uint64_t offset, std::span<std::uint8_t> bytes) const;
    void write(std::size_t memory, std::uint64_t offset, ByteSpan bytes);

    void archive(Archive archive);

private:
    struct Bank {
        MemoryShape shape;
        std::size_t word_bytes = 0;
        ZeroedBytes storage;
        std::span<std::uint8_t> bytes;
        /// From here on all bytes are zeros. Reading them would make the host map their pages.
        std::size_t used = 0;
    };

    bool is_inside(const MemoryRequest& request) const {
        return request.memory < banks_.size() &&
               request.address < banks_[request.memory].shape.words;
    }
    std::uint64_t word_at(std::uint32_t memory, std::uint32_t address) const {
        const Bank& bank = banks_[memory];
        const std::uint8_t* bytes = &bank.bytes[address * bank.word_bytes];
        std::uint64_t word = bytes[0];
        for (std::size_t i = 1; i < bank.word_bytes; ++i) {
            word = word << 8U | bytes[i];
        }
        return word;
    }
    static void start_read(PinPort& port, const MemoryRequest& request) {
        port.is_reading = true;
        port.memory = request.memory;
        port.address = request.address;
    }

    void offer(PinPort& port, MemoryRequest request, bool is_accepted);
    void withdraw(PinPort& port);
    void compare_writes(std::span<MemoryRequest> reported);

    RtlEngine& harness_;
    std::vector<Bank> banks_;
    std::vector<MemoryRequest> writes_;
};

} // namespace oddcore
