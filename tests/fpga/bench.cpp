#include "bench.hpp"

#include "helpers/catch.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::test {
namespace {

constexpr std::uint64_t icebreaker_baud = 1'000'000;

Bytes whole_frames(const Bytes& received, Bytes& unfinished, const Relay::Change& change) {
    Bytes passed;
    for (const std::uint8_t byte : received) {
        unfinished.push_back(byte);
        if (byte == 0x7E && unfinished.size() > 1) {
            if (change) {
                change(unfinished);
            }
            passed.insert(passed.end(), unfinished.begin(), unfinished.end());
            unfinished.clear();
        }
    }
    return passed;
}

/// Less what a board is documented not to know.
nlohmann::json comparable(nlohmann::json result) {
    result.erase("engine");
    for (const char* key : {"drum_wait", "device_wait", "bus", "bus_hex"}) {
        result["state"].erase(key);
    }
    return result;
}

} // namespace

FirmwareFolder::FirmwareFolder() {
    std::filesystem::create_directory_symlink(project_file("firmware"), path("firmware"));
}

// The timeout ends a board whose test was killed.
Bench::Bench(const std::string& machine) {
    const Finished started = run(fmt::format(
        R"(timeout 1200 oddcore board virtual {} --link port >device 2>messages &
           echo $! >pid
           until [[ -s device ]]; do kill -0 $! || {{ cat messages; exit 1; }}; sleep 0.1; done)",
        machine));
    INFO(started.out);
    REQUIRE(started.status == 0);
}

Bench::~Bench() {
    run("[[ ! -L port ]] || kill $(cat pid)");
}

std::string Bench::board_run(const std::string& port) {
    return fmt::format("oddcore board run --timeout 120 --port {} ", port);
}

Finished Bench::agree(const std::string& arguments, const std::string& port) const {
    run("rm -f model.* board.*");
    const Finished model =
        run("engine=model; oddcore run --board icebreaker --json m.json " + arguments);
    Finished board = run("engine=board; " + board_run(port) + "--json b.json " + arguments);
    INFO(arguments << "\nmodel: " << model.err << "board: " << board.err);
    REQUIRE(board.status == model.status);
    CHECK(board.out == model.out);
    CHECK(read_json("b.json")["engine"] == "board");
    CHECK(comparable(read_json("b.json")) == comparable(read_json("m.json")));
    const Finished files =
        run("shopt -s nullglob; for f in model.*; do cmp $f board.${f#model.} || exit; done");
    INFO(files.out << files.err);
    CHECK(files.status == 0);
    return board;
}

Peer::Peer(Answer answer)
    : terminal_(board::SerialPort::pseudo_terminal(icebreaker_baud)),
      thread_([this, answer = std::move(answer)](const std::stop_token& stop) {
          while (!stop.stop_requested()) {
              terminal_.write(answer(terminal_.read(board::Seconds(0.002))));
          }
      }) {}

Relay::Relay(const Bench& bench, Change request, Change reply)
    : board_(board::SerialPort::open(bench.path("port"), icebreaker_baud)),
      peer_([this, request = std::move(request), reply = std::move(reply)](const Bytes& received) {
          board_.write(whole_frames(received, unfinished_request_, request));
          return whole_frames(board_.read({}), unfinished_reply_, reply);
      }) {}

Bytes contents_of_frame(const Bytes& frame) {
    board::FrameReader reader;
    std::optional<Bytes> contents;
    for (const std::uint8_t byte : frame) {
        contents = reader.take(byte);
    }
    return contents.value_or(Bytes());
}

} // namespace oddcore::test
