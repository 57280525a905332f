#include "oddcore/isa/km/settings.hpp"

#include <fmt/format.h>

namespace oddcore::km {
namespace {

constexpr std::array<std::string_view, 3> size_keys{"memory.code", "memory.data", "memory.stack"};

} // namespace

std::vector<Setting> settings() {
    std::vector<Setting> all;
    for (const Space space : {Space::code, Space::data, Space::stack}) {
        const std::uint32_t most = space == Space::stack ? max_stack_bytes : max_segment_bytes;
        all.push_back(
            Setting::number(std::string(size_keys[index_of(space)]), most, 4, most,
                            fmt::format("Bytes in the {} segment.", space_names[index_of(space)])));
    }
    all.push_back(Setting::text(std::string(outd_suffix_key), "\n", 8,
                                "What OUTD prints after a number, up to 8 bytes."));
    all.push_back(Setting::text(std::string(console_input_key), "", UINT32_MAX,
                                "The console input, if it is not empty. --input overrides it."));
    return all;
}

std::vector<MemoryShape> memories(const Config& config) {
    std::vector<MemoryShape> shapes;
    for (std::size_t i = 0; i < space_names.size(); ++i) {
        shapes.push_back({space_names[i], config.number(size_keys[i]), 8, size_keys[i]});
    }
    return shapes;
}

Image make_image(Bytes code, Bytes data) {
    return {{{std::string(space_names[index_of(Space::code)]), 0, std::move(code)},
             {std::string(space_names[index_of(Space::data)]), 0, std::move(data)}}};
}

Bytes contents_of(const Image& image, Space space) {
    return image.flatten({space_names[index_of(space)]});
}

} // namespace oddcore::km
