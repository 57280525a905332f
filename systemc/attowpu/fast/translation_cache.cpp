#include "oddcore/systemc/attowpu/fast/translation_cache.hpp"

#include <algorithm>

namespace oddcore::attowpu {
namespace {

/// Twice the pages that there are, for a program that runs through them all.
constexpr std::size_t most_translations = 2 * max_attocode_bytes / translation_page;
constexpr std::size_t most_commands = std::size_t{1} << 18U;
/// This bounds the cost of a search, and of a write to the attocode.
constexpr std::size_t most_in_page = 64;

} // namespace

TranslationCache::TranslationCache() {
    translations_.reserve(most_translations);
    commands_.reserve(most_commands);
    clear();
}

const Translation& TranslationCache::find_or_make(const Core& core, ByteSpan attocode,
                                                  const Bus& bus) {
    if (translations_.size() == most_translations ||
        commands_.size() + translation_page > most_commands) {
        clear();
    }
    const std::size_t index = core.counter.next() / translation_page;
    pages_.resize(std::max(pages_.size(), index + 1));
    std::vector<Translation*>& page = pages_[index];
    if (const auto found = std::ranges::find(page, Translation::key_of(core), &Translation::key);
        found != page.end()) {
        return **found;
    }
    if (page.size() == most_in_page) {
        forget(index * translation_page, translation_page);
    }
    page.push_back(&translations_.emplace_back(translate(core, attocode, bus, commands_)));
    return *page.back();
}

void TranslationCache::forget(std::uint64_t address, std::uint64_t count) {
    const std::uint64_t end = address + count;
    for (std::size_t index = address / translation_page;
         index < pages_.size() && index * translation_page < end; ++index) {
        std::erase_if(pages_[index], [&](Translation* translation) {
            const std::uint32_t length = std::max<std::uint32_t>(translation->length, 1);
            if (translation->address < end && address < translation->address + length) {
                translation->key = 0;
            }
            return translation->key == 0;
        });
    }
}

void TranslationCache::clear() {
    recent_.fill(&none);
    pages_.clear();
    translations_.clear();
    commands_.clear();
}

} // namespace oddcore::attowpu
