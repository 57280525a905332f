#include "oddcore/drum/optimize/search.hpp"

#include <cmath>

namespace oddcore::drum::optimize {
namespace {

using odra::track_words;

constexpr unsigned stages = 200;
/// For each word that the run used, in each stage.
constexpr std::size_t tries_for_word = 100;
constexpr std::size_t most_tries = 20'000;
constexpr double last_temperature = 2;

class Annealer {
public:
    Annealer(const Places& start, const Freedom& freedom, const odra::Hardware& hardware)
        : hardware_(hardware), pairs_(freedom.pairs) {
        for (Address home = 0; home < odra::memory_words; ++home) {
            if (freedom.movable[home] && !(hardware.ferrite && odra::is_on_ferrite(start[home]))) {
                index_[home] = items_.size();
                tenant_[start[home]] = items_.size();
                items_.push_back(
                    {home, start[home], sector_of(start[home]), true, freedom.written[home]});
            }
        }
        for (Address place = 0; place < odra::memory_words; ++place) {
            if (freedom.movable[place] && tenant_[place] == no_item) {
                tenant_[place] = items_.size();
                items_.push_back({place, place, sector_of(place), false, false});
            }
        }
    }

    void add(const Traffic::Hop& hop, std::uint64_t count) {
        const auto [from, to, delay] = hop;
        const auto weight = static_cast<std::int64_t>(count);
        const std::size_t first = index_[from];
        const std::size_t second = index_[to];
        if (first == second) {
            return;
        }
        heaviest_ = std::max(heaviest_, weight);
        if (first != no_item && second != no_item) {
            items_[first].after.push_back({second, delay, weight});
            items_[second].before.push_back({first, delay, weight});
            return;
        }
        for (unsigned sector = 0; sector < track_words; ++sector) {
            if (first != no_item) {
                items_[first].fixed[sector] += weight * wait(sector, sector_of(to), delay);
            } else {
                items_[second].fixed[sector] += weight * wait(sector_of(from), sector, delay);
            }
        }
    }

    void run(Places& places, double heat, std::mt19937_64& random) {
        std::vector<std::size_t> used;
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (items_[i].is_word && !is_entry(i) && (cost(i) != 0 || is_connected(i))) {
                used.push_back(i);
            }
        }
        double temperature = std::pow(static_cast<double>(heaviest_) * track_words / 8, heat);
        const std::size_t tries = std::min(most_tries, tries_for_word * used.size());
        const double cooling = std::pow(last_temperature / temperature, 1.0 / stages);
        for (unsigned stage = 0; stage < stages; ++stage) {
            for (std::size_t i = 0; i < tries; ++i) {
                const std::uint64_t bits = random();
                const double chance = static_cast<double>(bits >> 40U) / (1U << 24U);
                try_move(used[(bits & 0xFFFFFU) % used.size()],
                         (bits >> 20U & 0xFFFFFU) % items_.size(), temperature, chance);
            }
            temperature *= cooling;
        }
        for (const Item& item : items_) {
            if (item.is_word) {
                places[item.home] = item.place;
            }
        }
    }

private:
    static constexpr std::size_t no_item = SIZE_MAX;

    struct Neighbour {
        std::size_t item;
        unsigned delay;
        std::int64_t weight;
    };
    /// A word, or a vacant cell.
    struct Item {
        Address home;
        Address place;
        unsigned sector;
        bool is_word;
        bool is_written;
        std::vector<Neighbour> before;
        std::vector<Neighbour> after;
        /// For each sector, the waits between there and the words that stay.
        std::array<std::int64_t, track_words> fixed{};
    };

    unsigned sector_of(Address address) const {
        return address * hardware_.interleave % track_words;
    }

    static std::int64_t wait(unsigned from, unsigned to, unsigned delay) {
        return (to - from - delay) % track_words;
    }

    bool is_connected(std::size_t index) const {
        return !items_[index].before.empty() || !items_[index].after.empty();
    }

    std::int64_t cost(std::size_t index) const {
        const Item& item = items_[index];
        std::int64_t sum = item.fixed[item.sector];
        for (const Neighbour& other : item.before) {
            sum += other.weight * wait(items_[other.item].sector, item.sector, other.delay);
        }
        for (const Neighbour& other : item.after) {
            sum += other.weight * wait(item.sector, items_[other.item].sector, other.delay);
        }
        return sum;
    }

    bool is_link(std::size_t index) const {
        return items_[index].is_word && pairs_[items_[index].home];
    }

    bool is_entry(std::size_t index) const {
        const Item& item = items_[index];
        return item.is_word && item.home >= 2 && pairs_[item.home - 2];
    }

    bool may_displace(std::size_t first, std::size_t second) const {
        return second != no_item && !is_link(second) && !is_entry(second) &&
               !(items_[first].is_written && ignores_writes(items_[second].place, hardware_)) &&
               !(items_[second].is_written && ignores_writes(items_[first].place, hardware_));
    }

    void swap(std::size_t first, std::size_t second) {
        std::swap(items_[first].sector, items_[second].sector);
        std::swap(items_[first].place, items_[second].place);
        std::swap(tenant_[items_[first].place], tenant_[items_[second].place]);
    }

    /// Returns what that adds to the waits. They go one at a time, so a hop between them counts
    /// once.
    std::int64_t swap_and_weigh(std::size_t first, std::size_t second) {
        const unsigned sector = items_[first].sector;
        std::int64_t change = -cost(first);
        items_[first].sector = items_[second].sector;
        change += cost(first) - cost(second);
        items_[first].sector = sector;
        swap(first, second);
        return change + cost(second);
    }

    void try_move(std::size_t first, std::size_t second, double temperature, double chance) {
        // A link takes its entry along.
        const bool is_pair = is_link(first);
        const std::size_t entry = is_pair ? index_[items_[first].home + 2] : no_item;
        const std::size_t beyond = is_pair ? tenant_[items_[second].place + 2] : no_item;
        if (!may_displace(first, second) || (is_pair && !may_displace(entry, beyond))) {
            return;
        }
        std::int64_t change = swap_and_weigh(first, second);
        change += is_pair ? swap_and_weigh(entry, beyond) : 0;
        const double steps = static_cast<double>(change) / temperature;
        if (change > 0 && (steps > 16 || chance >= std::exp(-steps))) {
            swap(first, second);
            if (is_pair) {
                swap(entry, beyond);
            }
        }
    }

    const odra::Hardware& hardware_;
    const CellSet& pairs_;
    /// The item for each old address, and that in each cell now.
    std::vector<std::size_t> index_ = std::vector<std::size_t>(odra::memory_words, no_item);
    std::vector<std::size_t> tenant_ = std::vector<std::size_t>(odra::memory_words + 2, no_item);
    std::vector<Item> items_;
    std::int64_t heaviest_ = 1;
};

} // namespace

Places anneal(const Places& start, double heat, const Traffic& traffic, const Freedom& freedom,
              const odra::Hardware& hardware, std::mt19937_64& random) {
    Annealer annealer(start, freedom, hardware);
    for (const auto& [hop, count] : traffic.hops()) {
        annealer.add(hop, count);
    }
    Places places = start;
    annealer.run(places, heat, random);
    return places;
}

} // namespace oddcore::drum::optimize
