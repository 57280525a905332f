#pragma once

#include "oddcore/systemc/attowpu/fast/translation.hpp"

#include <array>

namespace oddcore::attowpu {

/// The translations made so far, in at most 16 MB. When it is full, it starts again.
class TranslationCache {
public:
    TranslationCache();

    /// The translation from where `core` stands. It lasts until the next call.
    const Translation& at(const Core& core, ByteSpan attocode, const Bus& bus) {
        const std::uint64_t key = Translation::key_of(core);
        const Translation*& recent = recent_[key * 0x9E3779B97F4A7C15U >> (64 - recent_bits)];
        if (recent->key != key) {
            recent = &find_or_make(core, attocode, bus);
        }
        return *recent;
    }

    /// After these bytes of attocode were written.
    void forget(std::uint64_t address, std::uint64_t count);
    void clear();

private:
    static constexpr unsigned recent_bits = 12;
    static constexpr Translation none{};

    const Translation& find_or_make(const Core& core, ByteSpan attocode, const Bus& bus);

    /// Most searches end here. One that was forgotten has the key 0.
    std::array<const Translation*, std::size_t{1} << recent_bits> recent_{};
    std::vector<std::vector<Translation*>> pages_;
    // These never grow past their first capacity, so nothing in them moves.
    std::vector<Translation> translations_;
    std::vector<TranslatedCommand> commands_;
};

} // namespace oddcore::attowpu
