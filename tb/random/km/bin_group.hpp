#pragma once

#include "oddcore/tb/random/km/step.hpp"
#include "oddcore/tb/random/randomizer.hpp"

namespace oddcore::km {

using Axis = std::vector<std::string>;

/// Both ends included.
Axis numbers_from(unsigned least, unsigned most);
/// As in "ADD r,n".
std::string name_of(const Form& form);

/// A bin for each combination of the names on up to three axes.
class Cross {
public:
    Cross() = default;
    /// `pattern` has a {} for each axis.
    Cross(Bins& bins, std::string_view pattern, const Axis& first = {""}, const Axis& second = {""},
          const Axis& third = {""});

    /// Throws std::out_of_range for a case that was not declared.
    void hit(std::size_t first = 0, std::size_t second = 0, std::size_t third = 0) const;
    void hit_if(bool condition, std::size_t first = 0, std::size_t second = 0) const {
        if (condition) {
            hit(first, second);
        }
    }

private:
    Bins* bins_ = nullptr;
    std::size_t start_ = 0;
    std::array<std::size_t, 3> sizes_{};
};

using SegmentSizes = std::array<std::uint32_t, space_names.size()>;

/// The bins of one aspect of the machine.
class BinGroup {
public:
    virtual ~BinGroup() = default;

    virtual void start(const Config& /*config*/) {}
    virtual void observe(const Step& step, const SegmentSizes& sizes) = 0;
};

// These three see only steps without a fault.
std::unique_ptr<BinGroup> make_operand_bins(Bins& bins);
std::unique_ptr<BinGroup> make_address_bins(Bins& bins);
std::unique_ptr<BinGroup> make_console_bins(Bins& bins);

std::unique_ptr<BinGroup> make_ending_bins(Bins& bins);

} // namespace oddcore::km
