#pragma once

#include "oddcore/random/randomizer.hpp"

#include <optional>

namespace oddcore::odra {

using oddcore::Axis;
using oddcore::numbered;
using oddcore::Ranges;
using Point = std::initializer_list<std::size_t>;

/// It belongs to the Bins that it is first used with.
class Cross {
public:
    Cross(std::string group, std::vector<Axis> axes)
        : pattern_(std::move(group)), axes_(std::move(axes)) {
        for (std::size_t i = 0; i < axes_.size(); ++i) {
            pattern_ += i == 0 ? " {}" : ", {}";
        }
    }

    void declare_all(Bins& bins,
                     const std::function<bool(const std::vector<std::size_t>&)>& possible = {}) {
        in(bins).declare_all([&](const BinCross::Point& point) {
            return !possible || possible({point.begin(), point.begin() + axes_.size()});
        });
    }
    void hit(Bins& bins, Point point) { note(bins, false, point); }
    void note(Bins& bins, bool declaring, Point point) {
        BinCross& cross = in(bins);
        BinCross::Point padded{};
        std::copy_n(point.begin(), std::min(point.size(), padded.size()), padded.begin());
        cross.note(declaring, padded);
    }

private:
    BinCross& in(Bins& bins) {
        return cross_ ? *cross_ : cross_.emplace(bins, pattern_, axes_, BinCross::none);
    }

    std::string pattern_;
    std::vector<Axis> axes_;
    std::optional<BinCross> cross_;
};

} // namespace oddcore::odra
