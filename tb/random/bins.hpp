#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

// Functional coverage. A bin is a named case that random programs are meant to reach, such as
// "DIV by zero". The first word of its name is its group in reports.
//
// There is one rule for a case that nobody declared: it is counted in a new bin of the group
// `undeclared`. So a campaign goes on, and its report shows that the list of bins has a hole.

namespace oddcore {

/// The names of the values that something is sorted into.
using Axis = std::vector<std::string>;

/// `pattern` takes each number from `first` to `last`.
Axis numbered(std::string_view pattern, int first, int last);
/// Both ends included.
Axis numbers_from(unsigned least, unsigned most);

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

/// The bins of one machine, and how often each was reached.
class Bins {
public:
    /// Returns its index.
    std::size_t declare(std::string name);
    /// A bin for each combination of the axes' values, named as in a BinCross.
    void declare_cross(std::string pattern, std::vector<Axis> axes);

    void hit(std::size_t bin) { ++hits.at(bin); }

    /// The bin whose name is these words and numbers. A BinCross is quicker for frequent cases.
    template <class... Words>
    void hit_named(const Words&... words) {
        spelt_.clear();
        (spell(words), ...);
        hit(find(spelt_));
    }
    template <class... Words>
    void hit_named_if(bool happened, const Words&... words) {
        if (happened) {
            hit_named(words...);
        }
    }

    std::vector<std::string> names;
    std::vector<std::uint64_t> hits;

private:
    std::size_t find(const std::string& name);
    void spell(std::string_view word) { spelt_.append(spelt_.empty() ? 0 : 1, ' ').append(word); }
    void spell(std::uint32_t number) { spell(std::to_string(number)); }

    std::unordered_map<std::string, std::size_t> indices_;
    std::string spelt_;
};

/// Bins for the combinations of up to four axes, found by position instead of by name.
class BinCross {
public:
    /// A position on each axis. Those that are left out are 0.
    using Point = std::array<std::size_t, 4>;
    using Filter = std::function<bool(const Point&)>;

    /// For a cross whose points are declared one by one.
    static bool none(const Point& /*point*/) { return false; }

    BinCross() = default;
    /// Declares each point that is `possible`, or else all. In a bin's name each value takes the
    /// place of a {} in `pattern`, or follows after a space. `bins` must outlive this.
    BinCross(Bins& bins, std::string pattern, std::vector<Axis> axes = {},
             const Filter& possible = {});

    void declare(const Point& point);
    void declare_all(const Filter& possible = {});

    void hit_at(const Point& point) const;
    void hit(std::size_t first = 0, std::size_t second = 0, std::size_t third = 0,
             std::size_t fourth = 0) const {
        hit_at({first, second, third, fourth});
    }
    void hit_if(bool happened, std::size_t first = 0, std::size_t second = 0) const {
        if (happened) {
            hit(first, second);
        }
    }
    /// Declares the point or hits it, so that one function can both find bins and fill them.
    void note(bool declaring, const Point& point) { declaring ? declare(point) : hit_at(point); }

private:
    static constexpr std::size_t nowhere = SIZE_MAX;

    /// Into bin_at_, or `nowhere` for a point beyond the end of an axis.
    std::size_t index_of(const Point& point) const;
    std::string name_of(const Point& point) const;

    Bins* bins_ = nullptr;
    std::string pattern_;
    std::vector<Axis> axes_;
    Point sizes_{};
    std::vector<std::size_t> bin_at_;
};

} // namespace oddcore
