#pragma once

#include "oddcore/tools/drum/optimize/freedom.hpp"

#include <map>
#include <random>
#include <tuple>

// Finds sectors for the words that may move.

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
    void visit(Address address, std::uint64_t time);

    Places homes_;
    bool has_ferrite_;
    std::map<Hop, std::uint64_t> hops_;
    std::uint64_t start_ = 0;
    std::uint64_t clock_ = 0; ///< Runs only while the machine works.
    std::optional<Address> last_;
    std::uint64_t last_time_ = 0;
};

/// Permutes the movable words that are on the drum, among the cells that movable words had.
Places anneal(const Places& start, const Traffic& traffic, const Freedom& freedom,
              const odra::Hardware& hardware, std::mt19937_64& random);

} // namespace oddcore::drum::optimize
