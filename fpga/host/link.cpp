#include "oddcore/board/link.hpp"

#include "oddcore/run/board_settings.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace oddcore::board {

Link::Link(const std::string& device, const Config& config, Seconds timeout)
    : port_(SerialPort::open(device, config.number(baud_key))), timeout_(timeout),
      clocks_per_byte_(10 * config.number(clock_key) / config.number(baud_key)),
      pace_(Seconds(1) / config.number(clock_key)), tag_count_(std::random_device()()) {}

Bytes Link::read(Location place, std::size_t size) {
    Bytes bytes;
    while (bytes.size() < size) {
        const std::size_t count = std::min(size - bytes.size(), most_frame_data);
        const Bytes part =
            request(request_header(Command::read, place + bytes.size(), count), {}, count, 0);
        bytes.insert(bytes.end(), part.begin(), part.end());
    }
    return bytes;
}

void Link::write(Location place, ByteSpan bytes) {
    for (std::size_t done = 0; done < bytes.size(); done += most_frame_data) {
        const ByteSpan part = bytes.subspan(done, std::min(bytes.size() - done, most_frame_data));
        request(request_header(Command::write, place + done, part.size()), part, 0, 0);
    }
}

void Link::clear() {
    request(request_header(Command::clear, {}, 0), {}, 0, most_request_clocks);
}

// The reply to any attempt will do, or a board slower than the retries would never be heard.
// Only the waits count towards the timeout, so it does not run out while the host is suspended.
Bytes Link::request(const Bytes& header, ByteSpan data, std::size_t reply_size,
                    std::uint64_t work) {
    constexpr std::size_t framing_bytes = 17;
    const std::uint64_t clocks =
        (data.size() + reply_size + framing_bytes) * clocks_per_byte_ + work;
    const Seconds due = Seconds(0.05) + 3 * pace_ * clocks;
    Attempts attempts;
    heard_bytes_ = false;
    for (Seconds waited{}, patience = due; waited < due + timeout_;
         patience = std::min({2 * patience, 8 * due, due + timeout_ - waited})) {
        ++tag_count_;
        const unsigned tag = (tag_count_ & 0xFFU) << 8U | (tag_count_ >> 8U & 0x7FU) | 0x80U;
        Bytes contents = header;
        append_number(contents, tag, tag_bytes);
        contents.insert(contents.end(), data.begin(), data.end());
        attempts[tag] = Clock::now();
        port_.write(framed(std::move(contents)));
        waited += patience;
        if (const std::optional<Bytes> reply = await_reply(attempts, reply_size, patience)) {
            const Seconds took = Clock::now() - attempts.at(number_at(*reply, 0, tag_bytes));
            pace_ = std::max(std::min(took, waited) / clocks, 0.75 * pace_);
            has_answered_ = true;
            return {reply->begin() + tag_bytes, reply->end()};
        }
    }
    give_up(attempts.size());
}

std::optional<Bytes> Link::await_reply(const Attempts& attempts, std::size_t size,
                                       Seconds patience) {
    const auto end = Clock::now() + patience;
    do {
        for (const std::uint8_t byte : port_.read(end - Clock::now())) {
            heard_bytes_ = true;
            std::optional<Bytes> reply = reader_.take(byte);
            if (reply && reply->size() == tag_bytes + size &&
                attempts.contains(number_at(*reply, 0, tag_bytes))) {
                return reply;
            }
        }
    } while (Clock::now() < end);
    return std::nullopt;
}

void Link::give_up(std::size_t attempts) const {
    const std::string tries = counted(attempts, "attempt");
    if (heard_bytes_) {
        throw Error(fmt::format("only damaged replies came from {} in {}; check the cable, and "
                                "that the bitstream has {} = {}",
                                name(), tries, baud_key, port_.baud()));
    }
    throw Error(fmt::format(
        "the board on {} {} in {}; {}; --timeout waits longer than {} s", name(),
        has_answered_ ? "has stopped answering, or got no request undamaged," : "did not answer",
        tries,
        has_answered_ ? "check the cable"
                      : "check the port, and that 'oddcore board flash' has given it a bitstream",
        timeout_.count()));
}

} // namespace oddcore::board
