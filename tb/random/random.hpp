#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace oddcore {

/// SplitMix64. Unlike the standard distributions, it gives the same numbers with every library.
/// C++ leaves the order of a call's arguments open, so draw at most once among them.
class Random {
public:
    /// One of many independent sequences for a seed.
    Random(std::uint64_t seed, std::uint64_t stream) : state_(seed) {
        state_ = bits() ^ stream;
        state_ = bits();
    }

    std::uint64_t bits() {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
        return mixed ^ (mixed >> 31U);
    }

    std::uint32_t below(std::uint64_t limit) { return static_cast<std::uint32_t>(bits() % limit); }
    /// Both ends included.
    std::uint32_t between(std::uint32_t least, std::uint32_t most) {
        return least + below(std::uint64_t{most} - least + 1);
    }
    bool one_in(std::uint64_t chances) { return below(chances) == 0; }

    template <class Items>
    auto pick(const Items& items) {
        return std::begin(items)[below(std::size(items))];
    }
    template <class Item>
    Item pick(std::initializer_list<Item> items) {
        return items.begin()[below(items.size())];
    }

private:
    std::uint64_t state_;
};

} // namespace oddcore
