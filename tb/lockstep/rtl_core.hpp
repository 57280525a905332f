#pragma once

#include <cstdint>
#include <string>
#include <type_traits>

// Applied to a machine's list of ports, these make its struct of pins.
#define ODDCORE_DECLARE_PIN(type, name) std::add_lvalue_reference_t<type> name;
#define ODDCORE_PIN_OF_TOP(type, name) top.name,

namespace oddcore {

/// A simulated circuit, without its pins.
class Circuit {
public:
    virtual ~Circuit() = default;

    virtual void evaluate() = 0;

    /// An FST waveform of every signal, with times in nanoseconds.
    virtual void open_wave(const std::string& file) = 0;
    virtual void dump_wave(std::uint64_t time) = 0;
    virtual void close_wave() = 0;
};

/// A core as its harness sees it: pins and nothing else. So one harness, compiled once, drives
/// any RTL that has those pins.
template <class Pins>
class RtlCore : public Circuit {
public:
    virtual Pins pins() = 0;
};

} // namespace oddcore
