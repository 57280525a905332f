#include "oddcore/isa/letters/memory.hpp"

#include "oddcore/support/encoding.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::letters {
namespace {

constexpr const char* start_key = "start";
constexpr Letter usual_start = 1;

} // namespace

std::vector<Setting> settings() {
    std::vector<std::string_view> choices(letter_names.begin(), letter_names.end());
    std::ranges::sort(choices);
    return {Setting::choice(start_key, choices, "The cell at which a program loads and starts.")};
}

std::vector<MemoryShape> memories(const Config& /*config*/) {
    return {cell_shape};
}

Letter start_of(const Config& config) {
    return letter_of(config.text(start_key).front()).value_or(usual_start);
}

Image make_image(ByteSpan program, Letter start) {
    const auto wrap = program.begin() + std::min<std::size_t>(program.size(), letter_count - start);
    Image image{{{std::string(cell_shape.name), start, {program.begin(), wrap}}}, start};
    if (wrap != program.end()) {
        image.segments.push_back({std::string(cell_shape.name), 0, {wrap, program.end()}});
    }
    return image;
}

Bytes program_of(const Image& image) {
    Bytes program;
    for (const Segment& segment : image.segments) {
        program.insert(program.end(), segment.bytes.begin(), segment.bytes.end());
    }
    return program;
}

Bytes cells_at_reset(const Image& image, const Config& config) {
    Bytes cells = make_image(program_of(image), start_of(config)).flatten(cell_shape);
    cells.resize(letter_count);
    return cells;
}

std::string write_ltr(const Image& image) {
    std::string text(letter_count, 'Z');
    std::ranges::transform(program_of(image), text.begin(), name_of);
    return text + '\n';
}

Image read_ltr(std::string_view bytes, std::string_view file) {
    const std::string text = decode_text(std::string(bytes), Encoding::detect, file).text;
    Bytes program;
    for (std::string_view rest = text; !rest.empty();) {
        const utf8::Character next = utf8::first(rest);
        if (const std::optional<Letter> letter = letter_of(rest.front())) {
            program.push_back(*letter);
        } else if (std::u32string_view(U" \t\n\u00A0").find(next.code) == std::string::npos) {
            throw Error(fmt::format("{} has {}, but an image has only the letters A to Z", file,
                                    in_quotes(rest.substr(0, next.bytes))));
        }
        rest.remove_prefix(next.bytes);
    }
    if (program.size() != letter_count) {
        throw Error(fmt::format("{} has {} letters, but an image has one for each of the 26 cells",
                                file, program.size()));
    }
    return make_image(program, usual_start);
}

std::string disassemble(const Image& image) {
    Bytes program = program_of(image);
    program.resize(letter_count);
    const Letter start = static_cast<Letter>(image.start.value_or(usual_start));
    const std::size_t used =
        std::find_if(program.rbegin(), program.rend(), std::identity()).base() - program.begin();
    std::string text;
    // Up to and including the first of the trailing Zs.
    for (std::size_t place = 0; place < letter_count && place <= used;) {
        const auto at = [&](std::size_t offset) {
            return program[(place + offset) % letter_count];
        };
        const Instruction instruction{at(0), {at(1), at(2)}};
        const bool is_data = form_of(at(0)) == nullptr || instruction.bad_register() ||
                             place + instruction.size() > letter_count;
        text += fmt::format("{:<8}; {}: {}\n", instruction.text().substr(0, is_data ? 1 : 3),
                            name_of(plus(start, place)), is_data ? "data" : instruction.meaning());
        place += is_data ? 1 : instruction.size();
    }
    return text;
}

} // namespace oddcore::letters
