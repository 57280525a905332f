// The serial line: frames, damage, and what may be at its other end.

#include "bench.hpp"
#include "helpers/catch.hpp"
#include "oddcore/board/link.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/run/machine.hpp"

#include <fmt/format.h>

#include <atomic>
#include <random>

using namespace oddcore;
using namespace oddcore::test;
using Catch::Contains;

namespace {

const std::string alphabet_program = "firmware/letters/alphabet.let";

Bytes hex_bytes(std::string_view digits) {
    const std::string text = from_hex(digits);
    return {text.begin(), text.end()};
}

board::Link link_to(const Bench& bench, std::string_view machine) {
    return {bench.path("port"), machine_named(machine).default_config(), board::Seconds(120)};
}

/// Spoils every `period`th frame at a random place: a bit flips, a byte is lost or one is added.
Relay::Change spoiler(unsigned period, std::atomic<unsigned>& spoiled) {
    return [period, &spoiled, seen = 0U, random = std::mt19937(period)](Bytes& frame) mutable {
        if (++seen % period != 0) {
            return;
        }
        const auto place = frame.begin() + static_cast<std::ptrdiff_t>(random() % frame.size());
        switch (spoiled++ % 3) {
        case 0: *place = static_cast<std::uint8_t>(*place ^ 1U << random() % 8); break;
        case 1: frame.erase(place); break;
        default: frame.insert(place, static_cast<std::uint8_t>(random()));
        }
    };
}

Finished run_with_peer(const Peer::Answer& answer, int timeout = 1) {
    const Peer peer(answer);
    Finished run = FirmwareFolder().run(fmt::format("oddcore board run {} --timeout {} --port {}",
                                                    alphabet_program, timeout, peer.port()));
    CHECK(run.status == 1);
    return run;
}

} // namespace

TEST_CASE("board: frames are those of the protocol's example") {
    Bytes request = board::request_header(board::Command::read, board::identity_address, 8);
    board::append_number(request, 0x7E80, 2);
    CHECK(board::framed(request) == hex_bytes("7E 01 00 00 00 07 80 7D 5E 48 FE 7E"));
    CHECK(board::framed(hex_bytes("31 32 33 34 35 36 37 38 39")) ==
          hex_bytes("7E 31 32 33 34 35 36 37 38 39 29 B1 7E"));

    const Bytes reply = hex_bytes("7E 80 7D 5E 01 01 00 00 78 56 34 12 F2 E9 7E");
    CHECK(contents_of_frame(reply) == hex_bytes("80 7E 01 01 00 00 78 56 34 12"));
    for (std::size_t bit = 8; bit < 8 * reply.size(); ++bit) {
        Bytes damaged = reply;
        damaged[bit / 8] = static_cast<std::uint8_t>(damaged[bit / 8] ^ 1U << bit % 8);
        CHECK(contents_of_frame(damaged).empty());
    }
}

TEST_CASE("board: a virtual board's SPRAM powers up as garbage", "[slow]") {
    const Bench bench("km");
    board::Link link = link_to(bench, "km");
    const Bytes before = link.read({0x30, 0}, 64);
    CHECK(before != Bytes(64)); // a new Verilator gives all words of an array the same garbage
    link.clear();
    CHECK(link.read({0x30, 0}, 64) == Bytes(64));
}

TEST_CASE("board: damaged frames are repeated, and no byte is lost or doubled", "[slow]") {
    const Bench bench("km");
    std::atomic<unsigned> requests = 0;
    std::atomic<unsigned> replies = 0;
    const Relay relay(bench, spoiler(3, requests), spoiler(4, replies));
    bench.write("in.txt", "Level\n");
    CHECK(bench.agree("firmware/km/mirror.kas <in.txt", relay.port()).out ==
          "Text: LEVEL\nlength: 5\nA palindrome!\nText: Bye.\n");
    CHECK(requests >= 3);
    CHECK(replies >= 3);
}

TEST_CASE("board: a program that never arrives whole is not started", "[slow]") {
    const Bench bench("letters");
    {
        const auto spoil_cells = [](Bytes& frame) {
            if (frame[1] == 2 && frame[2] == 0x20) {
                frame[frame.size() - 6] ^= 1U;
            }
        };
        const Relay relay(bench, spoil_cells, nullptr);
        const Finished run = bench.run(fmt::format("oddcore board run {} --timeout 5 --port {}",
                                                   alphabet_program, relay.port()));
        CHECK(run.status == 1);
        CHECK(run.out.empty());
        CHECK_THAT(run.err, Contains("got no request undamaged") || Contains("damaged replies"));
    }
    board::Link link = link_to(bench, "letters");
    CHECK(board::Status::from(link.read(board::status_address, 16)).state ==
          board::RunState::reset);
    CHECK(link.read({0x20, 0}, 26) == Bytes(26));
}

TEST_CASE("board: a board that is reset or unplugged during a run is an error", "[slow]") {
    const Bench bench("letters");
    {
        const auto reset_instead_of_run = [](Bytes& frame) {
            if (Bytes request = contents_of_frame(frame); request[1] == 1 && request[2] == 0) {
                request.back() = board::control_reset;
                frame = board::framed(request);
            }
        };
        const Relay relay(bench, reset_instead_of_run, nullptr);
        const Finished run = bench.run(Bench::board_run(relay.port()) + alphabet_program);
        CHECK(run.status == 1);
        CHECK_THAT(run.err, Contains("was reset during the run"));
    }
    bench.write("endless.let", "KAH VA BD\n");
    const Finished run = bench.run(
        Bench::board_run() +
        "endless.let --json r.json >out & until [[ -s out ]]; do kill -0 $! || exit; sleep 0.1; "
        "done; kill $(cat pid); wait $!");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Contains("the serial port port has gone"));
    CHECK(bench.files().count("r.json") == 0);
    CHECK(!std::filesystem::is_symlink(bench.path("port")));
}

TEST_CASE("board: a port that is absent, is none or is in use is named") {
    const FirmwareFolder box;
    box.write("file", "text");
    const Peer peer([](const Bytes&) { return Bytes(); });
    const board::SerialPort taken = board::SerialPort::open(peer.port(), 9600);
    for (const auto& [port, error] : std::map<std::string, std::string>{
             {"absent", "cannot open the serial port absent: No such file"},
             {"file", "file is not a serial port"},
             {peer.port(), "another program is using the serial port"}}) {
        const Finished run = box.run(Bench::board_run(port) + alphabet_program);
        CHECK(run.status == 1);
        CHECK_THAT(run.err, Contains(error));
    }
    CHECK(box.read("file") == "text");
    CHECK(box.run("oddcore board run --port absent --timeout 0 " + alphabet_program).status == 2);
    CHECK(box.run("oddcore board run --port absent --realtime " + alphabet_program).status == 2);
    CHECK_THAT(box.run("oddcore board virtual letters --link file").err,
               Contains("cannot make the link file"));
    CHECK(box.read("file") == "text");
}

TEST_CASE("board: silence, an echo and another protocol are each an error", "[slow]") {
    CHECK_THAT(run_with_peer([](const Bytes&) { return Bytes(); }).err,
               Contains("did not answer") && Contains("oddcore board flash"));
    CHECK_THAT(run_with_peer([](const Bytes& received) { return received; }, 3).err,
               Contains("only damaged replies came from"));
    const auto next_version = [reader = board::FrameReader()](const Bytes& received) mutable {
        Bytes reply;
        for (const std::uint8_t byte : received) {
            if (const std::optional<Bytes> request = reader.take(byte)) {
                reply = board::framed({request->at(5), request->at(6), 2, 4, 0, 0, 0, 0, 0, 0});
            }
        }
        return reply;
    };
    CHECK_THAT(run_with_peer(next_version, 120).err, Contains("speaks version 2 of the protocol"));
}

TEST_CASE("board: the bitstream of another machine, profile or baud rate is refused", "[slow]") {
    const Bench bench("km");
    bench.write("small.yaml", "memory: {code: 4K, data: 4K}\n");
    for (const auto& [arguments, error] : std::map<std::string, std::string>{
             {alphabet_program, "has the bitstream of km, not of letters"},
             {"firmware/km/mirror.kas --board small.yaml", "was built from another profile"},
             {"firmware/km/mirror.kas --set memory.data=4K",
              "cannot follow a change of memory.data"}}) {
        const Finished run = bench.run(Bench::board_run() + arguments);
        CHECK(run.status == 1);
        CHECK_THAT(run.err, Contains(error));
    }
    CHECK_THAT(bench
                   .run("oddcore board run firmware/km/mirror.kas --port port --timeout 1 "
                        "--set board.baud=500000")
                   .err,
               Contains("did not answer"));
}
