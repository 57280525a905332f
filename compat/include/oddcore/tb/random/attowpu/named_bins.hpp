#pragma once

#include "oddcore/random/randomizer.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {

class NamedBins {
public:
    using Choices = std::vector<std::string_view>;

    explicit NamedBins(Bins& bins) : bins_(bins) {}
    /// For the functions that took a NamedBins.
    operator Bins&() const { return bins_; }

    std::size_t declare(const std::string& name) {
        const auto found = std::ranges::find(bins_.names, name);
        return found != bins_.names.end() ? found - bins_.names.begin() : bins_.declare(name);
    }

    void declare_cross(const std::string& start, std::initializer_list<Choices> lists) {
        std::vector<Axis> axes;
        for (const Choices& choices : lists) {
            axes.emplace_back(choices.begin(), choices.end());
        }
        bins_.declare_cross(start, std::move(axes));
    }

    template <class... Words>
    void hit(const Words&... words) {
        bins_.hit_named(words...);
    }

    template <class... Words>
    void hit_if(bool happened, const Words&... words) {
        bins_.hit_named_if(happened, words...);
    }

private:
    Bins& bins_;
};

} // namespace oddcore::attowpu
