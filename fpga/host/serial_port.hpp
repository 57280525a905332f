#pragma once

#include "oddcore/isa/image.hpp"
#include "oddcore/support/descriptor.hpp"

#include <chrono>

namespace oddcore::board {

using Seconds = std::chrono::duration<double>;

/// The system's code for that rate. Throws Error, listing the rates, if it has none.
unsigned terminal_speed(std::uint64_t baud);

/// One end of a line that carries raw bytes, as 8N1 without flow control.
class SerialPort {
public:
    /// Throws Error if the device is absent, is no serial port, or is in use.
    static SerialPort open(const std::string& device, std::uint64_t baud);
    /// A new pseudo-terminal. This is the device's end, and name() is what a host opens.
    static SerialPort pseudo_terminal(std::uint64_t baud);

    const std::string& name() const { return name_; }
    /// As the line is set now, or 0 for a rate that a board cannot have.
    std::uint64_t baud() const;

    /// What has come, or comes within that time. Throws Error if the device has gone.
    Bytes read(Seconds patience);
    /// Bytes that the line has no room for are lost, as they are when nobody listens to a wire.
    void write(ByteSpan bytes);

private:
    SerialPort(Descriptor descriptor, std::string name)
        : descriptor_(std::move(descriptor)), name_(std::move(name)) {}

    Descriptor descriptor_;
    std::string name_;
    Descriptor host_end_; ///< While it is open, a pseudo-terminal outlives each of its hosts.
};

} // namespace oddcore::board
