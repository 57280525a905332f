#pragma once

#include "oddcore/random/km/bin_group.hpp"

namespace oddcore::km {

using oddcore::Axis;
using oddcore::numbers_from;

class Cross {
public:
    Cross() = default;
    Cross(Bins& bins, std::string_view pattern, const Axis& first = {""}, const Axis& second = {""},
          const Axis& third = {""}) {
        std::vector<Axis> axes{first, second, third};
        while (!axes.empty() && axes.back() == Axis{""}) {
            axes.pop_back();
        }
        cross_ = BinCross(bins, std::string(pattern), std::move(axes));
    }

    void hit(std::size_t first = 0, std::size_t second = 0, std::size_t third = 0) const {
        cross_.hit(first, second, third);
    }
    void hit_if(bool condition, std::size_t first = 0, std::size_t second = 0) const {
        cross_.hit_if(condition, first, second);
    }

private:
    BinCross cross_;
};

} // namespace oddcore::km
