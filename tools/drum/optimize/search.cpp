#include "oddcore/tools/drum/optimize/search.hpp"

#include <cmath>

namespace oddcore::drum::optimize {
namespace {

using odra::track_words;

constexpr unsigned stages = 200;
constexpr unsigned swaps_in_stage = 10'000;
constexpr double last_temperature = 6;

class Annealer {
public:
    Annealer(const Places& start, const Freedom& freedom, const odra::Hardware& hardware)
        : hardware_(hardware), index_(odra::memory_words, no_item) {
        for (Address address = 0; address < odra::memory_words; ++address) {
            if (freedom.movable[address]) {
                const bool is_word = start[address] == address;
                index_[address] = is_word ? items_.size() : no_item;
                items_.push_back({address, address, sector_of(address), is_word,
                                  is_word && freedom.written[address]});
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

    void run(Places& places, std::mt19937_64& random) {
        std::vector<std::size_t> used;
        for (std::size_t i = 0; i < items_.size(); ++i) {
            if (items_[i].is_word && (cost(i) != 0 || is_connected(i))) {
                used.push_back(i);
            }
        }
        double temperature = static_cast<double>(heaviest_) * track_words / 4;
        const double cooling = std::pow(last_temperature / temperature, 1.0 / stages);
        for (unsigned stage = 0; stage < stages && !used.empty(); ++stage) {
            for (unsigned i = 0; i < swaps_in_stage; ++i) {
                const std::uint64_t bits = random();
                const double chance = static_cast<double>(bits >> 40U) / (1U << 24U);
                try_swap(used[(bits & 0xFFFFFU) % used.size()],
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

    void try_swap(std::size_t first, std::size_t second, double temperature, double chance) {
        Item& one = items_[first];
        Item& other = items_[second];
        if ((one.is_written && ignores_writes(other.place, hardware_)) ||
            (other.is_written && ignores_writes(one.place, hardware_))) {
            return;
        }
        // One at a time, so that a hop between the two counts once.
        const unsigned sector = one.sector;
        std::int64_t change = -cost(first);
        one.sector = other.sector;
        change += cost(first) - cost(second);
        other.sector = sector;
        change += cost(second);
        const double steps = static_cast<double>(change) / temperature;
        if (change <= 0 || (steps < 16 && chance < std::exp(-steps))) {
            std::swap(one.place, other.place);
        } else {
            std::swap(one.sector, other.sector);
        }
    }

    const odra::Hardware& hardware_;
    std::vector<std::size_t> index_;
    std::vector<Item> items_;
    std::int64_t heaviest_ = 1;
};

} // namespace

Traffic::Traffic(const Places& places, const odra::Hardware& hardware)
    : homes_(places), has_ferrite_(hardware.ferrite) {
    for (Address home = 0; home < odra::memory_words; ++home) {
        if (places[home] != home) {
            homes_[places[home]] = home;
        }
    }
}

void Traffic::add(const odra::Retire& record) {
    if (record.last == 0) {
        return;
    }
    const auto fields = odra::Fields::of(record.insn);
    const odra::Opcode& opcode = opcode_of(fields.tpg);
    if ((record.through_r & odra::came_from_r) == 0) {
        visit(record.address, clock_ + 1);
    }
    if (uses_cell(opcode)) {
        visit(fields.n, clock_ + 3);
    } else if (record.find_operand > 1 || is_block_transfer(opcode)) {
        last_.reset(); // after a device's wait, the drum may stand anywhere
    }
    clock_ += working_time(record, start_);
    start_ = record.time;
}

void Traffic::visit(Address address, std::uint64_t time) {
    if (has_ferrite_ && odra::is_on_ferrite(address)) {
        return;
    }
    if (last_) {
        ++hops_[{*last_, homes_[address],
                 static_cast<unsigned>((time - last_time_) % track_words)}];
    }
    last_ = homes_[address];
    last_time_ = time;
}

Places anneal(const Places& start, const Traffic& traffic, const Freedom& freedom,
              const odra::Hardware& hardware, std::mt19937_64& random) {
    Annealer annealer(start, freedom, hardware);
    for (const auto& [hop, count] : traffic.hops()) {
        annealer.add(hop, count);
    }
    Places places = start;
    annealer.run(places, random);
    return places;
}

} // namespace oddcore::drum::optimize
