#pragma once

#include "oddcore/toolchain/circuit.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <type_traits>

namespace oddcore {

struct Port {
    std::string_view name;
    unsigned bits = 1;

    bool is_input() const { return name.ends_with("_i"); }
};

/// `seed` decides the state that the circuit powers up with.
using CircuitMaker = std::function<std::unique_ptr<Circuit>(int seed)>;

/// The type that Verilator gives a port of this width.
template <unsigned bits>
using PinValue = std::conditional_t<
    bits <= 8, std::uint8_t,
    std::conditional_t<bits <= 16, std::uint16_t,
                       std::conditional_t<bits <= 32, std::uint32_t, std::uint64_t>>>;

template <unsigned bits>
PinValue<bits>& pin_of(Circuit& circuit, const char* name) {
    return *static_cast<PinValue<bits>*>(circuit.pin(name));
}

} // namespace oddcore

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names
#define ODDCORE_PORT(name, bits) ::oddcore::Port{#name, bits},
#define ODDCORE_PIN(name, bits)                                                                    \
    ::oddcore::PinValue<bits>& name = ::oddcore::pin_of<bits>(circuit, #name);

/// Given a list of PORT(name, bits), declares the table `ports`, the struct `Pins` with a
/// reference for each, and make_core(), which the build defines from the machine's Verilog.
#define ODDCORE_DECLARE_CORE(PORTS)                                                                \
    inline constexpr std::array ports{PORTS(ODDCORE_PORT)};                                        \
    struct Pins {                                                                                  \
        explicit Pins(::oddcore::Circuit& owner) : circuit(owner) {}                               \
        ::oddcore::Circuit& circuit;                                                               \
        PORTS(ODDCORE_PIN)                                                                         \
    };                                                                                             \
    std::unique_ptr<::oddcore::Circuit> make_core(int seed);
// NOLINTEND(bugprone-macro-parentheses)
