#pragma once

#include "oddcore/random/km/step.hpp"
#include "oddcore/random/randomizer.hpp"

namespace oddcore::km {

/// As in "ADD r,n".
std::string name_of(const Form& form);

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
