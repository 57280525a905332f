#pragma once

#include "helpers/engines/engines.hpp"

#include <string>

namespace oddcore::test {

/// What the attoWPU holds after running KM's attocode, read as docs/km-in-attocode.md describes.
struct Guest {
    std::uint64_t attocycles = 0;
    nlohmann::ordered_json wpu_state;
    Bytes memory_a;
    Bytes memory_b;
    Bytes registers;

    std::uint32_t cell(std::size_t number) const;
    /// "halt", a fault's name, or another name from the table of statuses.
    std::string status() const;
    std::string output(std::size_t input_length) const;
};

struct GuestSetup {
    std::string memory_b;
    std::vector<std::string> settings;
    bool lockstep = false;
};

/// Memory B for that input.
std::string console_with(std::string_view input);

/// Fails the test unless the attoWPU halts.
Guest run_guest(std::string_view kmx, const GuestSetup& setup);

/// A run on the KM model, with its data and stack as `memories`.
Outcome run_reference(const Image& image, const std::string& input, std::uint64_t max_steps,
                      bool traced = false);

/// Checks the output, the way it stopped, the registers, the LEDs, the data and the stack.
void check_agreement(const Guest& guest, const Outcome& reference, std::size_t input_length);

/// Runs the program on both, checks that they agree, and returns the status.
std::string compare_with_km(const Image& image, const std::string& input = {});

std::string documentation();

} // namespace oddcore::test
