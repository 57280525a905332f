#include "oddcore/machines/attowpu/host_files.hpp"

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {
namespace {

void attach(Image& image, const MemoryShape& memory, const std::string& bytes) {
    image.segments.push_back({std::string(memory.name), 0, {bytes.begin(), bytes.end()}});
}

} // namespace

std::optional<BackedMemory> attach_files(Image& image, Config& config, const ContentsReader& read) {
    const std::vector<MemoryShape> shapes = memories(config);
    for (const auto& [index, key] :
         {std::pair(a_memory, keys::a_image), {b_memory, keys::b_image}}) {
        if (!config.text(key).empty()) {
            attach(image, shapes[index], read(config.text(key)));
            require_fit(image, std::span(shapes).subspan(index, 1), config.text(key));
        }
    }
    const std::string file = config.text(keys::b_file);
    if (file.empty()) {
        if (config.flag(keys::b_writable)) {
            throw Error(
                fmt::format("{} is set, but {} names no file", keys::b_writable, keys::b_file));
        }
        return std::nullopt;
    }
    if (!config.text(keys::b_image).empty()) {
        throw Error(fmt::format("memory B cannot both be the file {} and be loaded from {}", file,
                                config.text(keys::b_image)));
    }
    // `read` would assemble a source. But it alone has a random trial's file, named after its key.
    const std::string bytes = file == keys::b_file ? read(file) : read_file(file);
    attach(image, shapes[b_memory], bytes);
    config.set(shapes[b_memory].size_key, std::to_string(bytes.size()));
    return config.flag(keys::b_writable) ? std::optional(BackedMemory{b_memory, file})
                                         : std::nullopt;
}

} // namespace oddcore::attowpu
