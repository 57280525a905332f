#include "oddcore/tb/random/km/bin_group.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace oddcore::km {

Axis numbers_from(unsigned least, unsigned most) {
    Axis axis;
    for (unsigned number = least; number <= most; ++number) {
        axis.push_back(std::to_string(number));
    }
    return axis;
}

std::string name_of(const Form& form) {
    std::vector<char> operands(form.registers, 'r');
    if (form.has_immediate()) {
        operands.push_back('n');
    }
    return fmt::format("{}{}{}", form.mnemonic, operands.empty() ? "" : " ",
                       fmt::join(operands, ","));
}

Cross::Cross(Bins& bins, std::string_view pattern, const Axis& first, const Axis& second,
             const Axis& third)
    : bins_(&bins), start_(bins.names.size()), sizes_{first.size(), second.size(), third.size()} {
    for (const std::string& one : first) {
        for (const std::string& two : second) {
            for (const std::string& three : third) {
                bins.declare(fmt::format(fmt::runtime(pattern), one, two, three));
            }
        }
    }
}

void Cross::hit(std::size_t first, std::size_t second, std::size_t third) const {
    if (first >= sizes_[0] || second >= sizes_[1] || third >= sizes_[2]) {
        throw std::out_of_range("a step falls outside the declared coverage bins");
    }
    bins_->hit(start_ + (first * sizes_[1] + second) * sizes_[2] + third);
}

} // namespace oddcore::km
