#include "oddcore/lockstep/pin_memories.hpp"

#include "oddcore/systemc/edits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore {

void PinMemories::load(const Image& image, const std::vector<MemoryShape>& shapes) {
    banks_.clear();
    writes_.clear();
    for (const MemoryShape& shape : shapes) {
        const Bytes initial = image.flatten(shape);
        ZeroedBytes storage(shape.words * shape.word_bytes());
        const std::span bytes = storage.span();
        std::ranges::copy(initial, bytes.begin());
        banks_.push_back({shape, shape.word_bytes(), std::move(storage), bytes, initial.size()});
    }
}

std::optional<std::uint64_t> PinMemories::serve(const MemoryRequest& request) {
    if (!is_inside(request)) {
        harness_.complain(
            fmt::format("the RTL accessed {}, which is outside that memory", place_of(request)));
        return std::nullopt;
    }
    if (!request.write) {
        return word_at(request.memory, request.address);
    }
    store(request);
    writes_.push_back(request);
    return std::nullopt;
}

void PinMemories::store(const MemoryRequest& write) {
    if (!is_inside(write)) {
        return;
    }
    Bank& bank = banks_[write.memory];
    const std::size_t end = (write.address + std::size_t{1}) * bank.word_bytes;
    for (std::size_t i = 0; i < bank.word_bytes; ++i) {
        bank.bytes[end - 1 - i] = static_cast<std::uint8_t>(write.data >> (8 * i));
    }
    bank.used = std::max(bank.used, end);
}

void PinMemories::offer(PinPort& port, MemoryRequest request, bool is_accepted) {
    if (port.waiting && port.waiting != request) {
        withdraw(port);
    }
    port.waiting = is_accepted ? std::nullopt : std::optional(request);
    if (is_accepted && serve(request)) {
        start_read(port, request);
    }
}

void PinMemories::withdraw(PinPort& port) {
    harness_.complain("the RTL changed a memory request before it was accepted");
    port.waiting.reset();
}

std::span<std::uint8_t> PinMemories::contents(std::size_t memory) {
    Bank& bank = banks_.at(memory);
    bank.used = bank.bytes.size(); // the caller may write anywhere
    return bank.bytes;
}

Bytes PinMemories::copy(std::size_t memory) {
    Bytes bytes(banks_.at(memory).bytes.size());
    read(memory, 0, bytes);
    return bytes;
}

void PinMemories::read(std::size_t memory, std::uint64_t offset,
                       std::span<std::uint8_t> bytes) const {
    const Bank& bank = banks_.at(memory);
    require_within_memory(bank.shape.name, bank.bytes.size(), offset, bytes.size());
    const std::size_t used = std::min(bytes.size(), bank.used - std::min(bank.used, offset));
    std::ranges::copy(bank.bytes.subspan(offset, used), bytes.begin());
    std::fill(bytes.begin() + static_cast<std::ptrdiff_t>(used), bytes.end(), std::uint8_t{0});
}

void PinMemories::write(std::size_t memory, std::uint64_t offset, ByteSpan bytes) {
    Bank& bank = banks_.at(memory);
    require_within_memory(bank.shape.name, bank.bytes.size(), offset, bytes.size());
    const unsigned top_mask = 0xFFU >> (8 * bank.word_bytes - bank.shape.word_bits);
    for (const std::uint8_t byte : bytes) {
        bank.bytes[offset] =
            offset % bank.word_bytes == 0 ? static_cast<std::uint8_t>(byte & top_mask) : byte;
        ++offset;
    }
    bank.used = std::max(bank.used, offset);
}

void PinMemories::archive(Archive archive) {
    for (std::size_t index = 0; index < banks_.size(); ++index) {
        archive.block(
            banks_[index].shape.name, banks_[index].bytes.size(),
            [&](std::uint64_t offset, std::span<std::uint8_t> page) { read(index, offset, page); },
            [&](std::uint64_t offset, ByteSpan page) { write(index, offset, page); });
    }
    if (archive.restores()) {
        writes_.clear(); // between steps there are none
    }
}

void PinMemories::compare_writes(std::span<MemoryRequest> reported) {
    std::ranges::sort(reported);
    std::ranges::sort(writes_);
    const auto [first_reported, first_done] = std::ranges::mismatch(reported, writes_);
    if (first_reported != reported.end() || first_done != writes_.end()) {
        const auto describe = [&](auto first, auto last) {
            std::vector<std::string> items;
            for (; first != last; ++first) {
                items.push_back(fmt::format("{}={:02x}", place_of(*first), first->data));
            }
            return items;
        };
        harness_.complain_of_pins(describe(first_reported, reported.end()),
                                  describe(first_done, writes_.end()));
    }
    writes_.clear();
}

std::string PinMemories::place_of(const MemoryRequest& request) const {
    return fmt::format("{}[0x{:x}]",
                       request.memory < banks_.size() ? banks_[request.memory].shape.name : "?",
                       request.address);
}

} // namespace oddcore
