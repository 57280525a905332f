#include "oddcore/tb/random/odra/crosses.hpp"

#include <fmt/format.h>

namespace oddcore::odra {

Axis numbered(std::string_view pattern, int first, int last) {
    Axis axis;
    for (int number = first; number <= last; ++number) {
        axis.push_back(fmt::format(fmt::runtime(pattern), number));
    }
    return axis;
}

Cross::Cross(std::string group, std::vector<Axis> axes)
    : group_(std::move(group)), axes_(std::move(axes)) {
    std::size_t points = 1;
    for (const Axis& axis : axes_) {
        points *= axis.size();
    }
    bin_at_.assign(points, no_bin);
}

void Cross::declare_all(Bins& bins,
                        const std::function<bool(const std::vector<std::size_t>&)>& possible) {
    for (std::size_t index = 0; index < bin_at_.size(); ++index) {
        if (!possible || possible(point_at(index))) {
            declare_at(bins, index, group_);
        }
    }
}

void Cross::hit(Bins& bins, Point point) {
    const std::size_t index = index_of(point);
    if (bin_at_.at(index) == no_bin) {
        declare_at(bins, index, "unforeseen " + group_);
    }
    bins.hit(bin_at_[index]);
}

void Cross::note(Bins& bins, bool declaring, Point point) {
    if (declaring) {
        declare_at(bins, index_of(point), group_);
    } else {
        hit(bins, point);
    }
}

std::size_t Cross::index_of(Point point) const {
    std::size_t index = 0;
    auto axis = axes_.begin();
    for (const std::size_t value : point) {
        index = index * axis++->size() + value;
    }
    return index;
}

std::vector<std::size_t> Cross::point_at(std::size_t index) const {
    std::vector<std::size_t> point(axes_.size());
    for (std::size_t i = axes_.size(); i-- > 0; index /= axes_[i].size()) {
        point[i] = index % axes_[i].size();
    }
    return point;
}

void Cross::declare_at(Bins& bins, std::size_t index, const std::string& prefix) {
    if (bin_at_.at(index) != no_bin) {
        return;
    }
    const std::vector<std::size_t> point = point_at(index);
    std::string name = prefix;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        name += (i == 0 ? " " : ", ") + axes_[i][point[i]];
    }
    bin_at_[index] = bins.declare(std::move(name));
}

} // namespace oddcore::odra
