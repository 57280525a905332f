#include "oddcore/board/ice40_format.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>

#include <bitset>
#include <cstdint>

// After a comment and a preamble come commands, as Project IceStorm describes them. The high half
// of a command's byte is its kind, and the low half the number of bytes in its argument.

namespace oddcore::board {
namespace {

enum Kind : unsigned {
    act = 0,
    set_bank = 1,
    check_crc = 2,
    set_boot = 4,
    set_width = 6,
    set_height = 7
};
enum Action : unsigned { write_logic = 1, write_ram = 3, reset_crc = 5, wake_up = 6, reboot = 8 };

constexpr std::string_view preamble = "\x7E\xAA\x99\x7E";
constexpr std::size_t longest_comment = 1024;

/// Reads one image as the chip would. Throws Error where the chip would not wake up.
class ImageReader {
public:
    explicit ImageReader(std::string_view bytes) : rest_(bytes) {}

    /// A file of several images begins by booting one of them. Then this returns its address.
    std::optional<std::size_t> read() {
        const std::size_t start = rest_.find(preamble);
        if (start > longest_comment) {
            throw Error("it has no preamble");
        }
        rest_.remove_prefix(start + preamble.size());
        for (;;) {
            const std::uint64_t command = take(1);
            const std::uint64_t argument = take(command & 0xFU);
            if (command >> 4U != act) {
                set(command >> 4U, argument);
            } else if (argument == reboot) {
                return boot_address_;
            } else if (argument == wake_up) {
                if (!banks_written_.all()) {
                    throw Error("it does not fill all four banks of the chip");
                }
                return std::nullopt;
            } else {
                act_on(argument);
            }
        }
    }

private:
    std::uint64_t take(std::uint64_t count) {
        if (count > rest_.size()) {
            throw Error("it is cut short");
        }
        std::uint64_t value = 0;
        for (const char byte : rest_.substr(0, count)) {
            value = value << 8U | static_cast<std::uint8_t>(byte);
            crc_ ^= static_cast<std::uint16_t>(static_cast<std::uint8_t>(byte) << 8U);
            for (int bit = 0; bit < 8; ++bit) {
                crc_ =
                    static_cast<std::uint16_t>(crc_ << 1U ^ ((crc_ & 0x8000U) != 0 ? 0x1021U : 0));
            }
        }
        rest_.remove_prefix(count);
        return value;
    }

    void set(std::uint64_t kind, std::uint64_t argument) {
        if (kind == set_bank) {
            bank_ = argument % banks_written_.size();
        } else if (kind == set_width) {
            width_ = (argument & 0xFFFFU) + 1;
        } else if (kind == set_height) {
            height_ = argument & 0xFFFFU;
        } else if (kind == set_boot) {
            boot_address_ = argument & 0xFFFFFFU;
        } else if (kind == check_crc && crc_ != 0) {
            throw Error("it is damaged, since its checksum is wrong");
        }
    }

    void act_on(std::uint64_t action) {
        if (action == reset_crc) {
            crc_ = 0xFFFF;
        } else if (action == write_logic || action == write_ram) {
            constexpr std::size_t closing_zeros = 2;
            take(width_ * height_ / 8 + closing_zeros);
            banks_written_[bank_] = banks_written_[bank_] || action == write_logic;
        }
    }

    std::string_view rest_;
    std::uint16_t crc_ = 0;
    std::size_t bank_ = 0;
    std::uint64_t width_ = 0;
    std::uint64_t height_ = 0;
    std::size_t boot_address_ = 0;
    std::bitset<4> banks_written_;
};

} // namespace

std::optional<std::string> flaw_in_bitstream(std::string_view bytes) {
    try {
        const std::optional<std::size_t> image = ImageReader(bytes).read();
        if (image && ImageReader(bytes.substr(std::min(*image, bytes.size()))).read()) {
            return "it only reboots the chip";
        }
    } catch (const Error& flaw) {
        return flaw.what();
    }
    return std::nullopt;
}

} // namespace oddcore::board
