#pragma once

#include "oddcore/drum/optimize/usage.hpp"

#include <map>
#include <tuple>

namespace oddcore::drum::optimize {

/// The new address of each old one.
using Places = std::vector<Address>;

/// How often the drum had to bring one cell after another, and how soon it could have.
class Traffic {
public:
    /// From, to, and the least word times between them, modulo a revolution.
    using Hop = std::tuple<Address, Address, unsigned>;

    /// For a run with the words in these places. Hops name the old addresses, and skip the ferrite.
    Traffic(const Places& places, const odra::Hardware& hardware);

    void add(const odra::Retire& record);
    const std::map<Hop, std::uint64_t>& hops() const { return hops_; }

private:
    /// A device's last transfer, and the cell whose passing set the beat of it.
    struct Beat {
        std::optional<Address> cell;
        std::uint64_t since_cell = 0;
        std::uint64_t time = 0;
    };

    void visit(Address address, std::uint64_t time);
    void transfer(Beat& beat, const odra::Retire& record);

    Places homes_;
    bool has_ferrite_;
    std::map<Hop, std::uint64_t> hops_;
    std::uint64_t start_ = 0;
    std::uint64_t clock_ = 0; ///< Runs only while the machine works.
    std::optional<Address> last_;
    std::uint64_t last_time_ = 0;
    std::array<Beat, 16> beats_{};
};

} // namespace oddcore::drum::optimize
