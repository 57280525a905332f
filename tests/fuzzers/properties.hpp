#pragma once

#include "oddcore/assemblers/assembly.hpp"
#include "oddcore/support/error.hpp"

#include <span>

/// What must hold whatever the input is. A check that fails aborts.
namespace oddcore::fuzzers {

void require(bool holds, std::string_view property, std::string_view detail = {});

/// They render, and hold nothing that a terminal would obey.
void check_messages(const std::vector<Message>& messages);
void check_refusal(const Error& error);

/// What `read` returns, or nothing if it refuses its input with an Error.
template <class Read>
auto unless_refused(Read read) -> std::optional<decltype(read())> {
    try {
        return read();
    } catch (const Error& error) {
        check_refusal(error);
        return std::nullopt;
    }
}

/// Renders the messages, the listing and the symbols. Returns whether there is an image, and one
/// small enough for further checks to be cheap.
bool check_assembly(const Assembly& assembly, std::span<const MemoryShape> memories);

// The image is written and read back the same, and its disassembly assembles to the same words.
void check_km_image(const Image& image);
void check_attowpu_image(const Image& image);
void check_odra_image(const Image& image);
void check_letters_image(const Image& image);

} // namespace oddcore::fuzzers
