#include "oddcore/board/serial_port.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

namespace oddcore::board {
namespace {

struct Rate {
    std::uint64_t baud;
    speed_t speed;
};

constexpr std::array<Rate, 20> rates{{
    {1200, B1200},       {2400, B2400},       {4800, B4800},       {9600, B9600},
    {19200, B19200},     {38400, B38400},     {57600, B57600},     {115200, B115200},
    {230400, B230400},   {460800, B460800},   {500000, B500000},   {576000, B576000},
    {921600, B921600},   {1000000, B1000000}, {1152000, B1152000}, {1500000, B1500000},
    {2000000, B2000000}, {2500000, B2500000}, {3000000, B3000000}, {4000000, B4000000},
}};

constexpr int port_flags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;

void make_raw(const Descriptor& port, std::uint64_t baud, const std::string& name) {
    termios mode{};
    if (tcgetattr(port.number(), &mode) != 0) {
        throw Error(fmt::format("{} is not a serial port", name));
    }
    cfmakeraw(&mode);
    mode.c_iflag &= ~tcflag_t{IXOFF | IXANY};
    mode.c_cflag = (mode.c_cflag | CLOCAL | CREAD) & ~tcflag_t{CSTOPB | CRTSCTS};
    if (cfsetspeed(&mode, terminal_speed(baud)) != 0 ||
        tcsetattr(port.number(), TCSANOW, &mode) != 0) {
        throw system_failure(FileError::Stage::opening, fmt::format("set {} baud on", baud), name);
    }
    tcflush(port.number(), TCIFLUSH);
}

bool becomes_ready(const Descriptor& port, short event, Seconds patience) {
    const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(patience).count();
    pollfd waiting{port.number(), event, 0};
    return poll(&waiting, 1, static_cast<int>(std::clamp<std::int64_t>(milliseconds, 0, 60'000))) >
           0;
}

Error port_has_gone(const std::string& name) {
    return Error(fmt::format("the serial port {} has gone; was the board unplugged?", name));
}

} // namespace

unsigned terminal_speed(std::uint64_t baud) {
    std::vector<std::uint64_t> known;
    for (const Rate& rate : rates) {
        if (rate.baud == baud) {
            return rate.speed;
        }
        known.push_back(rate.baud);
    }
    throw Error(fmt::format("a serial port cannot run at {} baud; the rates are: {}", baud,
                            fmt::join(known, ", ")));
}

SerialPort SerialPort::open(const std::string& device, std::uint64_t baud) {
    Descriptor port(::open(device.c_str(), port_flags));
    if (!port.is_open()) {
        throw system_failure(FileError::Stage::opening, "open the serial port", device);
    }
    if (flock(port.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        throw Error(fmt::format("another program is using the serial port {}", device));
    }
    make_raw(port, baud, device);
    return {std::move(port), device};
}

SerialPort SerialPort::pseudo_terminal(std::uint64_t baud) {
    Descriptor own(posix_openpt(port_flags));
    std::array<char, 128> name{};
    const bool made = own.is_open() && grantpt(own.number()) == 0 && unlockpt(own.number()) == 0 &&
                      ptsname_r(own.number(), name.data(), name.size()) == 0;
    Descriptor host_end(made ? ::open(name.data(), port_flags) : -1);
    if (!host_end.is_open()) {
        throw system_failure(FileError::Stage::opening, "make", "a pseudo-terminal");
    }
    make_raw(host_end, baud, name.data());
    SerialPort port(std::move(own), name.data());
    port.host_end_ = std::move(host_end);
    return port;
}

std::uint64_t SerialPort::baud() const {
    termios mode{};
    tcgetattr(descriptor_.number(), &mode);
    const auto* rate = std::ranges::find(rates, cfgetospeed(&mode), &Rate::speed);
    return rate != rates.end() ? rate->baud : 0;
}

Bytes SerialPort::read(Seconds patience) {
    if (!becomes_ready(descriptor_, POLLIN, patience)) {
        return {};
    }
    Bytes bytes(4096);
    const ssize_t count = ::read(descriptor_.number(), bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
        throw port_has_gone(name_);
    }
    bytes.resize(count > 0 ? count : 0);
    return bytes;
}

void SerialPort::write(ByteSpan bytes) {
    while (!bytes.empty() && becomes_ready(descriptor_, POLLOUT, Seconds(0.1))) {
        const ssize_t count = ::write(descriptor_.number(), bytes.data(), bytes.size());
        if (count < 0 && errno != EAGAIN && errno != EINTR) {
            throw port_has_gone(name_);
        }
        bytes = bytes.subspan(count > 0 ? count : 0);
    }
}

} // namespace oddcore::board
