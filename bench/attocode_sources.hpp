#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace oddcore::bench {

/// A way of writing attoASM. The original assembler accepts each, and 10 MB of it fit in memory.
struct SourceShape {
    std::string_view name;
    std::string_view definitions;
    /// The passage is repeated, with a heading now and then. In both, `#` is the number of the
    /// heading and `?` a random byte.
    std::string_view heading;
    std::string_view passage;
};

extern const std::vector<SourceShape> source_shapes;

/// Writes at least `bytes`, the same on every host. Returns how many.
std::size_t write_source(const std::filesystem::path& path, const SourceShape& shape,
                         std::size_t bytes);

} // namespace oddcore::bench
