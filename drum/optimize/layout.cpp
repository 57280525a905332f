#include "oddcore/drum/optimize/layout.hpp"

#include <algorithm>
#include <numeric>

namespace oddcore::drum::optimize {

Places unmoved() {
    Places places(odra::memory_words);
    std::iota(places.begin(), places.end(), Address{0});
    return places;
}

Places fill_ferrite(const Freedom& freedom, const Usage& usage, const odra::Hardware& hardware) {
    Places places = unmoved();
    if (!hardware.ferrite || !freedom.top_is_spare) {
        return places;
    }
    std::vector<Address> words = places;
    std::erase_if(words, [&](Address address) {
        return !freedom.movable[address] || (address >= 2 && freedom.pairs[address - 2]);
    });
    std::ranges::stable_sort(words, std::greater(),
                             [&](Address address) { return usage.heat(address); });
    // From the top down, as far as can be from a table that grows.
    unsigned top = odra::fixed_track_start;
    for (const Address address : words) {
        const unsigned size = freedom.pairs[address] ? 3 : 1;
        if (top >= odra::ferrite_start + size) {
            places[address + size - 1] = static_cast<Address>(top - 1);
            top -= size;
            places[address] = static_cast<Address>(top);
        }
    }
    return places;
}

Image relocate(const Image& original, const Cells& cells, const Freedom& freedom,
               const Places& places) {
    std::map<Address, odra::Word> memory;
    for (std::size_t address = 0; address < cells.size(); ++address) {
        if (cells[address].kind == Kind::empty) {
            continue;
        }
        auto fields = odra::Fields::of(cells[address].word);
        fields.n = freedom.patch_n[address] ? places[fields.n] : fields.n;
        fields.k = freedom.patch_k[address] ? places[fields.k] : fields.k;
        memory[places[address]] = fields.word();
    }
    odra::Loadable program{{}, odra::from_image(original).start};
    std::size_t next = SIZE_MAX;
    for (const auto& [address, word] : memory) {
        if (address != next) {
            program.blocks.push_back({address});
        }
        program.blocks.back().words.push_back(word);
        next = address + 1U;
    }
    Image image = odra::to_image(program);
    image.attachments = original.attachments;
    return image;
}

} // namespace oddcore::drum::optimize
