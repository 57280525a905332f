#pragma once

#include "oddcore/tb/random/randomizer.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace oddcore::odra {

/// The names of the values that something is sorted into.
using Axis = std::vector<std::string>;
/// One value on each axis of a cross.
using Point = std::initializer_list<std::size_t>;

/// `pattern` takes each number from `first` to `last`.
Axis numbered(std::string_view pattern, int first, int last);

/// Ranges of numbers, each given by its least. The first also takes all below it.
template <std::size_t size>
struct Ranges {
    std::array<int, size> least;

    std::size_t of(int value) const {
        return std::upper_bound(least.begin() + 1, least.end(), value) - least.begin() - 1;
    }
    Axis axis(const std::string& subject) const {
        Axis names;
        for (std::size_t i = 0; i < size; ++i) {
            const bool single = i + 1 < size && least.at(i + 1) == least.at(i) + 1;
            names.push_back(subject + (single ? " " : " from ") + std::to_string(least.at(i)));
        }
        return names;
    }
};

/// Bins for those combinations of some axes that can occur.
class Cross {
public:
    Cross(std::string group, std::vector<Axis> axes);

    /// Every point that `possible` allows, if it is given.
    void declare_all(Bins& bins,
                     const std::function<bool(const std::vector<std::size_t>&)>& possible = {});
    /// A point that was thought impossible gets a bin in the group "unforeseen".
    void hit(Bins& bins, Point point);
    /// Declares the point or hits it, so that one function can both find bins and fill them.
    void note(Bins& bins, bool declaring, Point point);

private:
    static constexpr std::size_t no_bin = SIZE_MAX;

    std::size_t index_of(Point point) const;
    std::vector<std::size_t> point_at(std::size_t index) const;
    void declare_at(Bins& bins, std::size_t index, const std::string& prefix);

    std::string group_;
    std::vector<Axis> axes_;
    std::vector<std::size_t> bin_at_;
};

} // namespace oddcore::odra
