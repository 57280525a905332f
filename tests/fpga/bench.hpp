#pragma once

#include "helpers/sandbox.hpp"
#include "oddcore/board/protocol.hpp"
#include "oddcore/board/serial_port.hpp"

#include <functional>
#include <thread>

namespace oddcore::test {

/// A folder with the firmware in firmware/.
struct FirmwareFolder : Sandbox {
    FirmwareFolder();
};

/// The same, with a virtual board on `port`.
class Bench : public FirmwareFolder {
public:
    explicit Bench(const std::string& machine);
    Bench(const Bench&) = delete;
    Bench& operator=(const Bench&) = delete;
    ~Bench();

    /// The start of a command, with a timeout that no load on the machine reaches.
    static std::string board_run(const std::string& port = "port");

    /// Runs it on the model and on the board, and checks that they agree in status, output, result
    /// and each file whose name begins with `$engine.`. Returns what the board did.
    Finished agree(const std::string& arguments, const std::string& port = "port") const;
};

/// Something that is no board, behind a pseudo-terminal. It answers what it receives.
class Peer {
public:
    using Answer = std::function<Bytes(const Bytes& received)>;

    explicit Peer(Answer answer);
    const std::string& port() const { return terminal_.name(); }

private:
    board::SerialPort terminal_;
    std::jthread thread_;
};

/// Stands between a host and a board, and may change each frame, flags and all.
class Relay {
public:
    using Change = std::function<void(Bytes& frame)>;

    Relay(const Bench& bench, Change request, Change reply);
    const std::string& port() const { return peer_.port(); }

private:
    board::SerialPort board_;
    Bytes unfinished_request_;
    Bytes unfinished_reply_;
    Peer peer_;
};

/// Without flags, stuffing and CRC. Empty for a damaged one.
Bytes contents_of_frame(const Bytes& frame);

} // namespace oddcore::test
