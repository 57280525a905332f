#pragma once

#include "oddcore/random/km/source_writer.hpp"
#include "oddcore/random/random.hpp"

namespace oddcore::km {

/// An INPD, INPC or INPS that a program will execute.
struct InputRequest {
    Op operation;
    std::uint32_t room = 0; ///< For INPS, the bytes from its address to the end of the segment.
};

/// Console input, made to measure for the instructions that read it.
class InputScript {
public:
    explicit InputScript(Random& random) : random_(random) {}

    /// Adds something awkward that the request consumes exactly, without a fault.
    void satisfy(const InputRequest& request);
    /// Adds something in which INPD finds no number, though only just.
    void add_near_number();
    /// Adds that many bytes of a line, and then `end`.
    void add_line(std::uint32_t length, std::string_view end);

    const std::string& text() const { return text_; }

private:
    char any_byte();
    std::string blanks();
    std::string number();
    std::string line(std::uint32_t length);
    std::string answer(const InputRequest& request);
    bool would_be_swallowed(std::string_view next) const;

    Random& random_;
    std::string text_;
    Op last_reader_ = Op::inpc;
};

} // namespace oddcore::km
