#include "oddcore/random/bins.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace oddcore {

Axis numbered(std::string_view pattern, int first, int last) {
    Axis axis;
    for (int number = first; number <= last; ++number) {
        axis.push_back(fmt::format(fmt::runtime(pattern), number));
    }
    return axis;
}

Axis numbers_from(unsigned least, unsigned most) {
    return numbered("{}", static_cast<int>(least), static_cast<int>(most));
}

std::size_t Bins::declare(std::string name) {
    indices_.emplace(name, names.size());
    names.push_back(std::move(name));
    hits.push_back(0);
    return names.size() - 1;
}

void Bins::declare_cross(std::string pattern, std::vector<Axis> axes) {
    BinCross(*this, std::move(pattern), std::move(axes), BinCross::none).declare_all();
}

std::size_t Bins::find(const std::string& name) {
    if (const auto found = indices_.find(name); found != indices_.end()) {
        return found->second;
    }
    const std::string undeclared = "undeclared " + name;
    const auto found = indices_.find(undeclared);
    return found != indices_.end() ? found->second : declare(undeclared);
}

BinCross::BinCross(Bins& bins, std::string pattern, std::vector<Axis> axes, const Filter& possible)
    : bins_(&bins), pattern_(std::move(pattern)), axes_(std::move(axes)), sizes_{1, 1, 1, 1} {
    std::size_t points = 1;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
        sizes_.at(i) = axes_[i].size();
        points *= axes_[i].size();
    }
    bin_at_.assign(points, nowhere);
    declare_all(possible);
}

void BinCross::declare(const Point& point) {
    if (std::size_t& bin = bin_at_.at(index_of(point)); bin == nowhere) {
        bin = bins_->declare(name_of(point));
    }
}

void BinCross::declare_all(const Filter& possible) {
    for (std::size_t index = 0; index < bin_at_.size(); ++index) {
        Point point{};
        for (std::size_t i = point.size(), rest = index; i-- > 0; rest /= sizes_[i]) {
            point[i] = rest % sizes_[i];
        }
        if (!possible || possible(point)) {
            declare(point);
        }
    }
}

void BinCross::hit_at(const Point& point) const {
    if (const std::size_t index = index_of(point); index != nowhere && bin_at_[index] != nowhere) {
        bins_->hit(bin_at_[index]);
    } else if (bins_ != nullptr) {
        bins_->hit_named(name_of(point));
    } else {
        throw std::logic_error("a cross of coverage bins is used before it is made");
    }
}

std::size_t BinCross::index_of(const Point& point) const {
    std::size_t index = 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (point[i] >= sizes_[i]) {
            return nowhere;
        }
        index = index * sizes_[i] + point[i];
    }
    return index;
}

std::string BinCross::name_of(const Point& point) const {
    std::string name;
    std::string_view rest = pattern_;
    for (std::size_t i = 0; i < point.size(); ++i) {
        if (i >= axes_.size() && point[i] == 0) {
            continue;
        }
        const std::size_t mark = rest.find("{}");
        name.append(rest.substr(0, mark)).append(mark == std::string_view::npos ? " " : "");
        rest = mark == std::string_view::npos ? "" : rest.substr(mark + 2);
        name += point[i] < sizes_[i] ? axes_[i][point[i]] : fmt::format("#{}", point[i]);
    }
    return name.append(rest);
}

} // namespace oddcore
