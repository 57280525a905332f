#include "oddcore/isa/odra/word.hpp"

namespace oddcore::odra {

Image to_image(const Loadable& program) {
    Image image{{}, program.start};
    for (const Block& block : program.blocks) {
        for (std::size_t i = 0; i < block.words.size(); ++i) {
            const std::size_t address = (block.address + i) % memory_words;
            if (i == 0 || address == 0) {
                image.segments.push_back({std::string(memory_shape.name), address});
            }
            memory_shape.append(image.segments.back().bytes, block.words[i]);
        }
    }
    return image;
}

Loadable from_image(const Image& image) {
    Loadable program;
    for (const Segment& segment : image.segments) {
        program.blocks.push_back(
            {static_cast<Address>(segment.origin), memory_shape.unpack(segment.bytes)});
    }
    if (image.start) {
        program.start = static_cast<Address>(*image.start);
    }
    return program;
}

} // namespace oddcore::odra
